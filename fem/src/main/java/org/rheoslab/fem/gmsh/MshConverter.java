package org.rheoslab.fem.gmsh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.MeshBuilder;
import org.rheoslab.fem.mesh.internal.Heap;
import org.rheoslab.fem.mesh.internal.Points;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/** Turns chosen cells of an MSH file into a mesh. If any is a simplex all are split, which keeps the mesh conforming. */
final class MshConverter {
    private static final double FLATNESS = 1e-6;
    private static final int BYTES_PER_NODE = 120;
    private static final int BYTES_PER_FACE = 40;

    private final MshContent content;
    private final int dimension;
    private final MshContent.Elements cells;
    private final int[] chosen;
    private final boolean split;
    private final int degree;
    private final MeshBuilder builder;
    private final Map<ElementType, Subdivision> subdivisions = new EnumMap<>(ElementType.class);
    private final Long2IntOpenHashMap sharedPoints = new Long2IntOpenHashMap();
    private final Long2IntOpenHashMap prefixes = new Long2IntOpenHashMap();

    MshConverter(MshContent content, int[] chosen) {
        this.content = content;
        this.chosen = chosen;
        dimension = content.dimension();
        cells = content.byDimension.get(dimension);
        Set<ElementType> types = EnumSet.noneOf(ElementType.class);
        Arrays.stream(chosen).forEach(cell -> types.add(cells.types.get(cell)));
        split = types.stream().anyMatch(ElementType::isSimplex);
        degree = types.iterator().next().order();
        if (types.stream().anyMatch(type -> type.order() != degree)) {
            throw new InvalidInputException(
                    "it mixes cells of first and second order; mesh all with one Mesh.ElementOrder");
        }
        if (dimension == 3 && split && !types.stream().allMatch(ElementType::isSimplex)) {
            throw new InvalidInputException(
                    "it mixes tetrahedra and hexahedra, whose faces cannot match; mesh with one kind");
        }
        builder = new MeshBuilder(dimension);
        sharedPoints.defaultReturnValue(-1);
    }

    /** {@code originals} gives, for each cell of a region, the listing of it that may be among the chosen. */
    Mesh convert(Map<String, IntArrayList> regions, int[] originals, Consumer<String> warnings) {
        MshContent.Elements faces = content.byDimension.get(dimension - 1);
        double pieces = chosen.length * (split ? 4.0 : 1.0);
        Heap.require(
                "a mesh of " + chosen.length + " elements",
                pieces * TensorGrid.size(degree + 1, dimension) * BYTES_PER_NODE
                        + ((double) faces.membershipCount() * dimension + cells.membershipCount()) * BYTES_PER_FACE);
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
        faces.groups().forEach((name, members) -> listed.put(name, addFaces(name, faces, members)));
        Mesh mesh = builder.build();
        warnOfLostFaces(listed, mesh.boundaryFaceCounts(), warnings);
        return mesh;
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
            warnings.accept(kept.get(Mesh.UNTAGGED) + " outer faces are in no physical group and form the boundary \""
                    + Mesh.UNTAGGED + "\"; if parts of the geometry should be joined there, use Gmsh's Coherence");
        }
    }

    private void requireFlat() {
        DoubleSummaryStatistics[] ranges = new DoubleSummaryStatistics[3];
        Arrays.setAll(ranges, axis -> new DoubleSummaryStatistics());
        for (int cell : chosen) {
            for (int i = 0; i < 3 * cells.types.get(cell).nodeCount; i++) {
                ranges[i % 3].accept(coordinate(cell, i / 3, i % 3));
            }
        }
        double[] extents = Arrays.stream(ranges)
                .mapToDouble(range -> range.getMax() - range.getMin())
                .toArray();
        if (extents[2] > FLATNESS * Math.min(extents[0], extents[1])) {
            throw new InvalidInputException("it has only surface elements, and their z runs from "
                    + Points.number(ranges[2].getMin()) + " to " + Points.number(ranges[2].getMax())
                    + "; put a 2D mesh in a plane of constant z, or for 3D define a Physical Volume and mesh with -3");
        }
    }

    /** Adds the pieces of a cell, and returns their number. */
    private int addCell(int cell) {
        ElementType type = cells.types.get(cell);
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
            builder.addLabelledCell(cells.tags.getLong(cell), points);
        }
        return subdivision.weights.length;
    }

    /** Names the pieces of those faces that the chosen cells have, and returns their number. */
    private int addFaces(String name, MshContent.Elements faces, IntArrayList members) {
        int count = 0;
        for (int face : members) {
            ElementType type = faces.types.get(face);
            if (dimension == 3 && type.isSimplex() != split) {
                continue;
            }
            int[] vertices = faces.vertices(face);
            for (int[] masks :
                    subdivisions.computeIfAbsent(type, unused -> new Subdivision(type, split, 1)).cornerMasks) {
                int[] points = Arrays.stream(masks)
                        .map(mask -> sharedPoints.get(key(vertices, mask)))
                        .toArray();
                if (Arrays.stream(points).allMatch(point -> point >= 0)) {
                    builder.addBoundaryFace(name, points);
                    count++;
                }
            }
        }
        return count;
    }

    /**
     * Identifies a vertex, an edge or a triangle by its highest node and a number given to the set of its other nodes.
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
        return content.coordinates.getDouble(3 * cells.node(cell, node) + axis);
    }
}
