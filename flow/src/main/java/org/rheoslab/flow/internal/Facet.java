package org.rheoslab.flow.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.rheoslab.fem.mesh.Mesh;

/**
 * A piece of a wall with straight edges, as the mesh's author made it: a segment, a triangle or a quadrilateral.
 *
 * @param faces the faces of the unrefined mesh that it consists of, as {@code cell * 2 d + face}
 * @param vertices the numbers of its vertices, in the order of a walk round it
 * @param points their positions, with {@code z = 0} in 2D
 * @param normal its outward unit normal
 */
record Facet(int[] faces, int[] vertices, Vector3D[] points, Vector3D normal) {
    /** Points that are closer than this part of a facet's size coincide. */
    private static final double COINCIDENT = 1e-7;

    /** Returns the facets of the chosen boundaries of an unrefined mesh. Curved faces are left out. */
    static List<Facet> of(Mesh mesh, IntPredicate boundaryIds) {
        int sides = 2 * mesh.dimension();
        int[] numbers = mesh.nodeNumbers(2);
        List<Facet> facets = IntStream.range(0, mesh.cellCount() * sides)
                .filter(face -> mesh.boundaryId(face / sides, face % sides) >= 0
                        && boundaryIds.test(mesh.boundaryId(face / sides, face % sides))
                        && isStraight(mesh, face / sides, face % sides))
                .mapToObj(face -> ofFace(mesh, face / sides, face % sides, numbers))
                .toList();
        return mesh.dimension() == 2 ? facets : withTrianglesRejoined(facets);
    }

    int corners() {
        return vertices.length;
    }

    /** Returns the corners that share an edge with a corner. */
    int[] beside(int corner) {
        return IntStream.of(corner + 1, corner + corners() - 1)
                .map(other -> other % corners())
                .distinct()
                .toArray();
    }

    /** Returns a point's mean value coordinates, up to a factor. They reproduce linear functions. */
    double[] weightsAt(Vector3D point) {
        double[] weights = new double[corners()];
        for (int corner = 0; corner < weights.length; corner++) {
            Vector3D spoke = points[corner].subtract(point);
            for (int other : beside(corner)) {
                double angle = Vector3D.angle(spoke, points[other].subtract(point));
                weights[corner] += (corners() == 2 ? 1 : Math.tan(angle / 2)) / spoke.getNorm();
            }
        }
        return weights;
    }

    static Vector3D vector(double[] coordinates, int first, int dimension) {
        return new Vector3D(coordinates[first], coordinates[first + 1], dimension == 2 ? 0 : coordinates[first + 2]);
    }

    private static Facet ofFace(Mesh mesh, int cell, int side, int[] numbers) {
        int[] aligned = mesh.faceAlignedNodes(cell, side, 2);
        Vector3D[] grid = grid(mesh, cell, side, 1);
        int[] walk = mesh.dimension() == 2 ? new int[] {0, 2} : new int[] {0, 2, 6, 4};
        Vector3D[] points = IntStream.of(walk).mapToObj(place -> grid[place]).toArray(Vector3D[]::new);
        Vector3D normal = points.length == 2
                ? points[1].subtract(points[0]).crossProduct(Vector3D.PLUS_K)
                : points[2].subtract(points[0]).crossProduct(points[3].subtract(points[1]));
        double outward = IntStream.of(walk)
                .mapToDouble(place -> grid[place].subtract(grid[place + 1]).dotProduct(normal))
                .sum();
        return new Facet(
                new int[] {cell * 2 * mesh.dimension() + side},
                IntStream.of(walk)
                        .map(place -> numbers[cell * aligned.length + aligned[place]])
                        .toArray(),
                points,
                normal.scalarMultiply(Math.signum(outward) / normal.getNorm()));
    }

    /** Returns whether each node of a face's quadratic grid lies midway between its neighbours on the grid's lines. */
    private static boolean isStraight(Mesh mesh, int cell, int side) {
        Vector3D[] grid = grid(mesh, cell, side, 2);
        for (int place = 0; place < grid.length; place += 3) {
            for (int stride = 3; stride < grid.length; stride *= 3) {
                if (place / stride % 3 == 1
                        && !isMean(grid[place], List.of(grid[place - stride], grid[place + stride]))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns a cell's nodes as {@linkplain Mesh#faceAlignedNodes seen from a face}. */
    private static Vector3D[] grid(Mesh mesh, int cell, int side, int degree) {
        int dimension = mesh.dimension();
        int[] aligned = mesh.faceAlignedNodes(cell, side, degree + 1);
        double[] positions = new double[aligned.length * dimension];
        mesh.nodePositions(cell, degree, positions);
        return IntStream.of(aligned)
                .mapToObj(node -> vector(positions, node * dimension, dimension))
                .toArray(Vector3D[]::new);
    }

    /**
     * Splitting a tetrahedron leaves three quadrilaterals round the centroid of each triangle. The vertices that it adds
     * lie off the true wall, so they must not count.
     */
    private static List<Facet> withTrianglesRejoined(List<Facet> quadrilaterals) {
        Map<Integer, List<Corner>> byVertex = Corner.byVertex(quadrilaterals);
        Map<Facet, Facet> wholes = new HashMap<>();
        for (List<Corner> around : byVertex.values()) {
            List<Corner> tips = around.stream().map(corner -> corner.further(2)).toList();
            List<Vector3D> points = tips.stream().map(Corner::point).toList();
            if (around.size() == 3 && isMean(around.get(0).point(), points) && halveEdges(around, points)) {
                Facet triangle = new Facet(
                        tips.stream().mapToInt(tip -> tip.facet().faces[0]).toArray(),
                        tips.stream().mapToInt(Corner::vertex).toArray(),
                        points.toArray(Vector3D[]::new),
                        tips.get(0).facet().normal);
                tips.forEach(tip -> wholes.put(tip.facet(), triangle));
            }
        }
        return quadrilaterals.stream()
                .map(piece -> wholes.getOrDefault(piece, piece))
                .distinct()
                .toList();
    }

    private static boolean halveEdges(List<Corner> pieces, List<Vector3D> triangle) {
        return pieces.stream()
                .flatMap(piece ->
                        Stream.of(piece.further(1).point(), piece.further(3).point()))
                .allMatch(point -> IntStream.range(0, 3)
                        .anyMatch(edge -> isMean(point, List.of(triangle.get(edge), triangle.get((edge + 1) % 3)))));
    }

    private static boolean isMean(Vector3D point, List<Vector3D> others) {
        Vector3D offset = others.stream().map(other -> other.subtract(point)).reduce(Vector3D.ZERO, Vector3D::add);
        return offset.getNorm() <= COINCIDENT * others.get(0).distance(others.get(1));
    }

    /** One corner of a facet. */
    record Corner(Facet facet, int index) {
        static Map<Integer, List<Corner>> byVertex(List<Facet> facets) {
            return facets.stream()
                    .flatMap(facet -> IntStream.range(0, facet.corners()).mapToObj(index -> new Corner(facet, index)))
                    .collect(Collectors.groupingBy(Corner::vertex));
        }

        int vertex() {
            return facet.vertices[index];
        }

        Vector3D point() {
            return facet.points[index];
        }

        Corner further(int steps) {
            return new Corner(facet, (index + steps) % facet.corners());
        }

        /** Returns the corners at the other ends of this one's edges. */
        List<Corner> neighbors() {
            return IntStream.of(facet.beside(index))
                    .mapToObj(other -> new Corner(facet, other))
                    .toList();
        }
    }
}
