package org.rheoslab.fem.matrixfree;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.SparseMatrix;

/** The entries of one batch that are sums over other unknowns. They are mended after a gather and before a scatter. */
final class TiedEntries {
    private final int width;

    /** The number of entries and lanes, which is the distance between an entry's values. */
    private final int stride;

    /** The place of each tied entry in the batch. */
    private final int[] slots;

    // For each of them, where its masters stand in a vector, and their weights.
    private final int[] start;
    private final int[] indices;
    private final double[] weights;

    private TiedEntries(int[] slots, SparseMatrix masters, int stride, int width) {
        this.slots = slots;
        this.stride = stride;
        this.width = width;
        start = masters.rowStart();
        indices = masters.columns();
        weights = masters.values();
    }

    /** Returns null if none of the {@code count} entries from {@code first} on is tied in any item of a batch. */
    static @Nullable TiedEntries of(
            Support support, int batch, int lanes, int first, int count, int timeNodes, int width) {
        IntArrayList slots = new IntArrayList();
        SparseMatrix.Builder masters = new SparseMatrix.Builder(support.space().size() * timeNodes);
        int[] dofs = new int[support.unknowns()];
        for (int lane = 0; lane < lanes; lane++) {
            int item = Math.min(batch * lanes + lane, support.count() - 1);
            if (!support.isTied(item)) {
                continue;
            }
            support.dofs(item, dofs);
            for (int entry = 0; entry < count; entry++) {
                if (support.isTied(item, dofs, first + entry)) {
                    slots.add(entry * lanes + lane);
                    for (Int2DoubleMap.Entry term :
                            support.masters(item, dofs, first + entry).int2DoubleEntrySet()) {
                        masters.add(term.getIntKey() * timeNodes, term.getDoubleValue());
                    }
                    masters.endRow();
                }
            }
        }
        return slots.isEmpty() ? null : new TiedEntries(slots.toIntArray(), masters.build(), count * lanes, width);
    }

    int highestEntry() {
        return Arrays.stream(indices).max().orElse(0) + width - 1;
    }

    /** Overwrites the tied entries of a batch that has been gathered. */
    void interpolate(double[] x, double[] values, int at) {
        for (int value = 0; value < width; value++) {
            for (int i = 0, j = 0; i < slots.length; i++) {
                double sum = 0;
                for (; j < start[i + 1]; j++) {
                    sum += weights[j] * x[indices[j] + value];
                }
                values[at + value * stride + slots[i]] = sum;
            }
        }
    }

    /** Adds the tied entries to their masters, and leaves zeros in their places. */
    void handOver(double[] values, int at, Workspace workspace) {
        for (int value = 0; value < width; value++) {
            for (int i = 0, j = 0; i < slots.length; i++) {
                double summand = values[at + value * stride + slots[i]];
                values[at + value * stride + slots[i]] = 0;
                for (; j < start[i + 1]; j++) {
                    workspace.add(indices[j] + value, weights[j] * summand);
                }
            }
        }
    }
}
