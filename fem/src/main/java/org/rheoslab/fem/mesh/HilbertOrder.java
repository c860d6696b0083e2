package org.rheoslab.fem.mesh;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** Sorts points along a Hilbert curve, so that points near in the order are near in space. */
final class HilbertOrder {
    private static final int BITS = 20;

    private HilbertOrder() {}

    /** Returns the numbers of the points {@code points[point * dimension + axis]} in the order of the curve. */
    static int[] of(int dimension, double[] points) {
        double[] low = Arrays.copyOf(points, dimension);
        for (int i = 0; i < points.length; i++) {
            low[i % dimension] = Math.min(low[i % dimension], points[i]);
        }
        double extent = Double.MIN_NORMAL;
        for (int i = 0; i < points.length; i++) {
            extent = Math.max(extent, points[i] - low[i % dimension]);
        }
        long[] keys = new long[points.length / dimension];
        int[] grid = new int[dimension];
        for (int point = 0; point < keys.length; point++) {
            for (int axis = 0; axis < dimension; axis++) {
                grid[axis] = (int) ((points[point * dimension + axis] - low[axis]) / extent * ((1 << BITS) - 1));
            }
            keys[point] = key(grid);
        }
        int[] order = new int[keys.length];
        Arrays.setAll(order, point -> point);
        LongArrays.radixSortIndirect(order, keys, true);
        return order;
    }

    // From the top bit down, turn the finer bits into the frame of the chosen sub-cube. The interleaved bits are then
    // the Gray code of the distance along the curve.
    private static long key(int[] grid) {
        long key = 0;
        for (int bit = BITS - 1; bit >= 0; bit--) {
            int finer = (1 << bit) - 1;
            for (int axis = 0; axis < grid.length; axis++) {
                int set = (grid[axis] >> bit) & 1;
                key = (key << 1) | ((key & 1) ^ set);
                int exchanged = set == 1 ? 0 : (grid[0] ^ grid[axis]) & finer;
                grid[0] ^= set == 1 ? finer : exchanged;
                grid[axis] ^= exchanged;
            }
        }
        return key;
    }
}
