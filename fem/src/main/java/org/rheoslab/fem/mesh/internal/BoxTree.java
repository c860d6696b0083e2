package org.rheoslab.fem.mesh.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.rheoslab.core.Require;

/** A binary tree of bounding boxes over consecutive items, which suits cells in the order of a space-filling curve. */
final class BoxTree {
    private final int dimension;
    private final int firstLeaf;
    private final double[] low;
    private final double[] high;

    /** Starts with empty boxes. */
    BoxTree(int dimension, int items) {
        this.dimension = dimension;
        firstLeaf = Integer.highestOneBit(2 * items - 1);
        low = new double[Require.arrayLength("the search tree", 2L * firstLeaf * dimension)];
        high = new double[low.length];
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
    }

    /** Makes an item's box reach from one coordinate to another along an axis. */
    void cover(int item, int axis, double from, double to) {
        for (int node = firstLeaf + item; node > 0; node /= 2) {
            int i = node * dimension + axis;
            if (low[i] <= from && to <= high[i]) {
                return;
            }
            low[i] = Math.min(low[i], from);
            high[i] = Math.max(high[i], to);
        }
    }

    /** Lists the items whose boxes are within a distance of a point along each axis, in ascending order. */
    void findItems(double[] x, double distance, IntArrayList items) {
        items.clear();
        collect(1, x, distance, items);
    }

    private void collect(int node, double[] x, double distance, IntArrayList items) {
        for (int axis = 0, i = node * dimension; axis < dimension; axis++, i++) {
            if (!(low[i] - distance <= x[axis] && x[axis] <= high[i] + distance)) {
                return;
            }
        }
        if (node >= firstLeaf) {
            items.add(node - firstLeaf);
        } else {
            collect(2 * node, x, distance, items);
            collect(2 * node + 1, x, distance, items);
        }
    }
}
