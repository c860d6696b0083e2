package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.MeshBuilder;
import org.rheoslab.fem.mesh.internal.Heap;
import org.rheoslab.fem.mesh.internal.Points;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/** Turns chosen cells of a file into a mesh. If any is a simplex or a prism all are split, so the mesh stays conforming. */
final class MeshConverter {
    private static final double FLATNESS = 1e-6;
    private static final int BYTES_PER_NODE = 120;
    private static final int BYTES_PER_FACE = 40;

    private final MeshContent content;
    private final int dimension;
    private final Elements cells;
    private final int[] chosen;
    private final Set<ElementType> types = EnumSet.noneOf(ElementType.class);
    private final boolean split;
    private final int degree;
    private final MeshBuilder builder;
    private final Map<ElementType, Subdivision> subdivisions = new EnumMap<>(ElementType.class);
    private final Long2IntOpenHashMap sharedPoints = new Long2IntOpenHashMap();
    private final Long2IntOpenHashMap prefixes = new Long2IntOpenHashMap();

    MeshConverter(MeshContent content, int[] chosen) {
        this.content = content;
        this.chosen = chosen;
        dimension = content.dimension();
        cells = content.cells();
        Arrays.stream(chosen).forEach(cell -> types.add(cells.type(cell)));
        split = !types.stream().allMatch(ElementType::isTensorProduct);
        degree = types.iterator().next().order();
        if (types.stream().anyMatch(type -> type.order() != degree)) {
            throw new InvalidInputException(
                    "it mixes cells of first and second order; mesh all with one order (in Gmsh, Mesh.ElementOrder)");
        }
        builder = new MeshBuilder(dimension);
        sharedPoints.defaultReturnValue(-1);
    }

    /** {@code originals} gives, for each cell of a region, the listing of it that may be among the chosen. */
    Mesh convert(Map<String, IntArrayList> regions, int[] originals, Consumer<String> warnings) {
        Map<String, IntArrayList> boundaries = content.faces().groups();
        double pieces = Arrays.stream(chosen)
                .mapToDouble(cell -> split ? cells.type(cell).vertexCount : 1)
                .sum();
        Heap.require(
                "a mesh of " + chosen.length + " elements",
                pieces * TensorGrid.size(degree + 1, dimension) * BYTES_PER_NODE
                        + (memberships(boundaries) * dimension + memberships(regions)) * BYTES_PER_FACE);
        if (dimension == 2) {
            requireFlat();
        }
        int[] firstPiece = new int[cells.size()];
        int[] pieceCount = new int[cells.size()];
        int added = 0;
        for (int cell : chosen) {
            firstPiece[cell] = added;
            pieceCount[cell] = addCell(cell);
            added += pieceCount[cell];
        }
        regions.forEach((name, members) -> members.intStream()
                .map(member -> originals[member])
                .forEach(cell -> {
                    for (int piece = 0; piece < pieceCount[cell]; piece++) {
                        builder.addRegionCell(name, firstPiece[cell] + piece);
                    }
                }));
        Map<String, Integer> listed = new LinkedHashMap<>();
        Map<String, Integer> stray = new LinkedHashMap<>();
        boundaries.forEach((name, members) -> {
            List<int[]> unmatched = new ArrayList<>();
            for (int face : members) {
                int[] vertices = content.faces().vertices(face);
                int count = addFace(name, content.faces().type(face), vertices);
                listed.merge(name, count, Integer::sum);
                if (count == 0) {
                    unmatched.add(vertices);
                }
            }
            int found = 0;
            for (int[] triangle : acrossOtherDiagonals(unmatched)) {
                int count = addFace(name, ElementType.TRIANGLE, triangle);
                listed.merge(name, count, Integer::sum);
                found += Math.min(1, count);
            }
            if (unmatched.size() > found) {
                stray.put(name, unmatched.size() - found);
            }
        });
        if (dimension == 3 && split) {
            requireMatchingFaces();
        }
        Mesh mesh = builder.build();
        if (Arrays.stream(originals).allMatch(cell -> pieceCount[cell] > 0)) {
            stray.forEach((name, count) -> warnings.accept("group \"" + name + "\": " + count + " of its elements are"
                    + " faces of no cell; check that all the cells were saved"));
        }
        warnOfLostFaces(listed, mesh.boundaryFaceCounts(), warnings);
        return mesh;
    }

    private static double memberships(Map<String, IntArrayList> groups) {
        return groups.values().stream().mapToDouble(IntArrayList::size).sum();
    }

    /** Refuses two triangles against a quadrangle: there a diagonal of the quadrangle is an edge. */
    private void requireMatchingFaces() {
        Map<ElementType, int[][]> faces = new EnumMap<>(ElementType.class);
        types.forEach(type -> faces.put(type, type.faces()));
        for (int cell : chosen) {
            int[] vertices = cells.vertices(cell);
            for (int[] face : Objects.requireNonNull(faces.get(cells.type(cell)))) {
                for (int corner = 0; corner < 2 && face.length == 4; corner++) {
                    if (sharedPoints.containsKey(key(vertices, (1 << face[corner]) | (1 << face[corner + 2])))) {
                        throw new InvalidInputException("a quadrangle of cell " + cells.label(cell) + " lies against"
                                + " triangles, so the faces cannot match; where tetrahedra meet hexahedra or the sides"
                                + " of prisms, mesh with one kind, and let no cell repeat a node");
                    }
                }
            }
        }
    }

    private static void warnOfLostFaces(
            Map<String, Integer> listed, Map<String, Integer> kept, Consumer<String> warnings) {
        listed.forEach((name, count) -> {
            int lost = count - kept.getOrDefault(name, 0);
            if (lost > 0) {
                warnings.accept("group \"" + name + "\": " + lost + " of its " + count + " faces are not in that"
                        + " boundary, because they lie inside the mesh or also belong to a smaller group");
            }
        });
        if (kept.containsKey(Mesh.UNTAGGED) && kept.size() > 1) {
            warnings.accept(
                    kept.get(Mesh.UNTAGGED) + " outer faces are in no group and form the boundary \"" + Mesh.UNTAGGED
                            + "\"; if parts of the geometry should be joined there, merge their nodes (in Gmsh, Coherence)");
        }
    }

    private void requireFlat() {
        DoubleSummaryStatistics[] ranges = new DoubleSummaryStatistics[3];
        Arrays.setAll(ranges, axis -> new DoubleSummaryStatistics());
        for (int cell : chosen) {
            for (int i = 0; i < 3 * cells.type(cell).nodeCount; i++) {
                ranges[i % 3].accept(coordinate(cell, i / 3, i % 3));
            }
        }
        double[] extents = Arrays.stream(ranges)
                .mapToDouble(range -> range.getMax() - range.getMin())
                .toArray();
        if (extents[2] > FLATNESS * Math.min(extents[0], extents[1])) {
            throw new InvalidInputException("it has only surface elements, and their z runs from "
                    + Points.number(ranges[2].getMin()) + " to " + Points.number(ranges[2].getMax())
                    + "; put a 2D mesh in a plane of constant z, or for 3D save the volume elements"
                    + " (in Gmsh, define a Physical Volume and mesh with -3)");
        }
    }

    /** Adds the pieces of a cell, and returns their number. */
    private int addCell(int cell) {
        ElementType type = cells.type(cell);
        Subdivision subdivision = subdivisions.computeIfAbsent(type, unused -> new Subdivision(type, split, degree));
        int[] vertices = cells.vertices(cell);
        int wholeCell = (1 << type.vertexCount) - 1;
        int cellCenter = -1;
        for (int piece = 0; piece < subdivision.weights.length; piece++) {
            int[] points = new int[subdivision.weights[piece].length];
            for (int node = 0; node < points.length; node++) {
                int mask = subdivision.cornerMasks[piece][node];
                double[] weights = subdivision.weights[piece][node];
                if (mask == 0) {
                    points[node] = addPoint(cell, weights);
                } else if (mask == wholeCell) {
                    cellCenter = cellCenter < 0 ? addPoint(cell, weights) : cellCenter;
                    points[node] = cellCenter;
                } else {
                    long key = key(vertices, mask);
                    if (!sharedPoints.containsKey(key)) {
                        sharedPoints.put(key, addPoint(cell, weights));
                    }
                    points[node] = sharedPoints.get(key);
                }
            }
            builder.addLabelledCell(cells.label(cell), points);
        }
        return subdivision.weights.length;
    }

    /**
     * Returns each pair of triangles that meet along no edge of the cells, cut along its other diagonal. VTK, when it splits
     * cells into tetrahedra, may cut a named quadrangle otherwise than the cell behind it.
     */
    private List<int[]> acrossOtherDiagonals(List<int[]> faces) {
        List<int[]> turned = new ArrayList<>();
        Long2IntOpenHashMap tipOfEdge = new Long2IntOpenHashMap();
        for (int[] face : faces) {
            for (int tip = 0; tip < face.length && face.length == 3; tip++) {
                long edge = key(face, 0b111 & ~(1 << tip));
                if (tipOfEdge.containsKey(edge)) {
                    int otherTip = tipOfEdge.remove(edge);
                    turned.add(new int[] {face[tip], otherTip, face[(tip + 1) % 3]});
                    turned.add(new int[] {face[tip], otherTip, face[(tip + 2) % 3]});
                } else if (!sharedPoints.containsKey(edge)) {
                    tipOfEdge.put(edge, face[tip]);
                }
            }
        }
        return turned;
    }

    /** Names the pieces of a face if the chosen cells have it, and returns their number. */
    private int addFace(String name, ElementType type, int[] vertices) {
        if (!split && !type.isTensorProduct()) {
            return 0;
        }
        int count = 0;
        for (int[] masks : subdivisions.computeIfAbsent(type, unused -> new Subdivision(type, split, 1)).cornerMasks) {
            int[] points = Arrays.stream(masks)
                    .map(mask -> sharedPoints.get(key(vertices, mask)))
                    .toArray();
            if (Arrays.stream(points).allMatch(point -> point >= 0)) {
                builder.addBoundaryFace(name, points);
                count++;
            }
        }
        return count;
    }

    /**
     * Identifies a vertex, an edge or a face by its highest node and a number given to the set of its other nodes.
     */
    private long key(int[] vertices, int mask) {
        int highest = Integer.numberOfTrailingZeros(mask);
        for (int vertex = highest + 1; vertex < vertices.length; vertex++) {
            highest = ((mask >> vertex) & 1) == 1 && vertices[vertex] > vertices[highest] ? vertex : highest;
        }
        int rest = mask & ~(1 << highest);
        long prefix =
                rest == 0 ? 0 : prefixes.computeIfAbsent(key(vertices, rest), (long unused) -> prefixes.size() + 1);
        return (prefix << Integer.SIZE) | vertices[highest];
    }

    // Summing differences from the node of greatest weight keeps a coordinate that is the same all over a face exact.
    private int addPoint(int cell, double[] weights) {
        int base = 0;
        for (int node = 1; node < weights.length; node++) {
            base = weights[node] > weights[base] ? node : base;
        }
        double[] x = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            double start = coordinate(cell, base, axis);
            for (int node = 0; node < weights.length; node++) {
                x[axis] += weights[node] == 0 ? 0 : weights[node] * (coordinate(cell, node, axis) - start);
            }
            x[axis] += start;
        }
        return builder.addPoint(x);
    }

    private double coordinate(int cell, int node, int axis) {
        return content.coordinate(cells.node(cell, node), axis);
    }
}
