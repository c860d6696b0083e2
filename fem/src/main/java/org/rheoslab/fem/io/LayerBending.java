package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.fem.io.CellFaces.Side;

/**
 * Mends second-order layers that are thinner than the bulge of their wall. Mesh generators curve the wall alone, which
 * then cuts through the straight faces behind it.
 *
 * <p>A node's bulge is its offset from the centre of the vertices that it stands between. Up each column of
 * quadrilaterals, prisms or hexahedra, a thin cell hands the bulges of its near face on to its far face. No vertex moves,
 * and neither do the walls at the ends of a column.
 */
final class LayerBending {
    /** A cell takes up a bulge if it is this many times as thick. */
    private static final double THICK = 2;

    private final MeshContent content;
    private final Elements cells;
    private final CellFaces faces;
    private final Map<ElementType, IntList> masksOfType = new EnumMap<>(ElementType.class);
    private final BitSet bent = new BitSet();

    private LayerBending(MeshContent original, int[] chosen) {
        content = new MeshContent(original);
        cells = content.cells();
        faces = new CellFaces(cells, IntStream.of(chosen));
    }

    /** Returns the content with bent layers, if it has any to bend. */
    static Optional<MeshContent> apply(MeshContent original, int[] chosen) {
        if (IntStream.of(chosen).anyMatch(cell -> original.cells().type(cell).order() == 1)) {
            return Optional.empty();
        }
        LayerBending bending = new LayerBending(original, chosen);
        for (Side wall : bending.faces.outer()) {
            Side near = wall;
            while (near != null) {
                near = bending.bend(near);
            }
        }
        return bending.bent.isEmpty() ? Optional.empty() : Optional.of(bending.content);
    }

    /** Bends a thin cell to follow one of its faces, and returns the next cell's side of the far face if that moved. */
    private @Nullable Side bend(Side near) {
        int cell = near.cell();
        int nearMask = mask(near.localVertices());
        int farMask = ((1 << cells.type(cell).vertexCount) - 1) & ~nearMask;
        int[] far = Arrays.stream(faces.of(cell))
                .filter(face -> mask(face) == farMask)
                .findFirst()
                .orElse(null);
        if (far == null || bent.get(cell)) {
            return null;
        }
        int[] parts = masks(cell)
                .intStream()
                .filter(part -> (part & farMask) == 0 && Integer.bitCount(part) > 1)
                .toArray();
        Side next = faces.across(new Side(cell, far));
        if (next == null || Arrays.stream(parts).noneMatch(part -> isThin(cell, part, opposite(cell, part, farMask)))) {
            return null;
        }
        bent.set(cell);
        for (int part : parts) {
            setBulge(cell, opposite(cell, part, farMask), bulge(cell, part));
        }
        centerMiddleNodes(cell, nearMask);
        centerMiddleNodes(next.cell(), mask(next.localVertices()));
        return next;
    }

    /** Gives each node halfway between a face and the opposite one the mean of their bulges. */
    private void centerMiddleNodes(int cell, int nearMask) {
        for (int middle : masks(cell)) {
            int near = middle & nearMask;
            int far = middle & ~nearMask;
            if (Integer.bitCount(near) > 1 && Integer.bitCount(far) == Integer.bitCount(near)) {
                double[] sum = bulge(cell, near);
                double[] other = bulge(cell, far);
                Arrays.setAll(sum, axis -> (sum[axis] + other[axis]) / 2);
                setBulge(cell, middle, sum);
            }
        }
    }

    private boolean isThin(int cell, int part, int farPart) {
        double[] bulge = bulge(cell, part);
        double[] farBulge = bulge(cell, farPart);
        double[] from = center(cell, part);
        double[] to = center(cell, farPart);
        double intrusion = 0;
        double thickness = 0;
        for (int axis = 0; axis < 3; axis++) {
            double step = to[axis] - from[axis];
            intrusion += (bulge[axis] - farBulge[axis]) * step;
            thickness += step * step;
        }
        return thickness < THICK * intrusion;
    }

    /** Returns the vertices of the far face that edges join to those of a part of the near one. */
    private int opposite(int cell, int part, int farMask) {
        int opposite = 0;
        for (int mask : masks(cell)) {
            opposite |= Integer.bitCount(mask) == 2 && (mask & part) != 0 ? mask & farMask : 0;
        }
        return opposite;
    }

    private double[] bulge(int cell, int part) {
        double[] bulge = center(cell, part);
        int node = cells.node(cell, masks(cell).indexOf(part));
        Arrays.setAll(bulge, axis -> content.coordinate(node, axis) - bulge[axis]);
        return bulge;
    }

    private void setBulge(int cell, int part, double[] bulge) {
        double[] center = center(cell, part);
        int node = cells.node(cell, masks(cell).indexOf(part));
        for (int axis = 0; axis < 3; axis++) {
            content.coordinates.set(3 * node + axis, center[axis] + bulge[axis]);
        }
    }

    private double[] center(int cell, int part) {
        double[] center = new double[3];
        for (int rest = part; rest != 0; rest &= rest - 1) {
            int node = cells.node(cell, Integer.numberOfTrailingZeros(rest));
            Arrays.setAll(center, axis -> center[axis] + content.coordinate(node, axis) / Integer.bitCount(part));
        }
        return center;
    }

    private IntList masks(int cell) {
        return masksOfType.computeIfAbsent(cells.type(cell), type -> IntList.of(type.masks()));
    }

    private static int mask(int[] localVertices) {
        return Arrays.stream(localVertices).map(vertex -> 1 << vertex).sum();
    }
}
