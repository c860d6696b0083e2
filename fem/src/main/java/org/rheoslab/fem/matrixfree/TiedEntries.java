package org.rheoslab.fem.matrixfree;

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
    private final int lowest;
    private final int highest;

    private TiedEntries(int[] slots, SparseMatrix masters, int stride, int width) {
        this.slots = slots;
        this.stride = stride;
        this.width = width;
        start = masters.rowStart();
        indices = masters.columns();
        weights = masters.values();
        lowest = Arrays.stream(indices).min().orElse(0);
        highest = Arrays.stream(indices).max().orElse(0) + width - 1;
    }

    /** Returns null if each of the {@code count} entries from {@code first} on is one unknown, in all items of a batch. */
    static @Nullable TiedEntries of(
            Support support, int batch, int lanes, int first, int count, int timeNodes, int width) {
        IntArrayList slots = new IntArrayList();
        SparseMatrix.Builder rows = new SparseMatrix.Builder(support.space().size() * timeNodes);
        Masters masters = new Masters(support);
        for (int lane = 0; lane < lanes; lane++) {
            int item = Math.min(batch * lanes + lane, support.count() - 1);
            for (int entry = 0; support.isTied(item) && entry < count; entry++) {
                masters.moveTo(item, first + entry);
                if (!masters.isOneUnknown()) {
                    slots.add(entry * lanes + lane);
                    for (int i = 0; i < masters.count; i++) {
                        rows.add(masters.dofs[i] * timeNodes, masters.weights[i]);
                    }
                    rows.endRow();
                }
            }
        }
        return slots.isEmpty() ? null : new TiedEntries(slots.toIntArray(), rows.build(), count * lanes, width);
    }

    int highestEntry() {
        return highest;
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
        boolean own = workspace.owns(lowest, highest);
        double[] sum = workspace.sum();
        for (int value = 0; value < width; value++) {
            for (int i = 0, j = 0; i < slots.length; i++) {
                double summand = values[at + value * stride + slots[i]];
                values[at + value * stride + slots[i]] = 0;
                for (; j < start[i + 1]; j++) {
                    if (own) {
                        sum[indices[j] + value] += weights[j] * summand;
                    } else {
                        workspace.add(indices[j] + value, weights[j] * summand);
                    }
                }
            }
        }
    }
}
