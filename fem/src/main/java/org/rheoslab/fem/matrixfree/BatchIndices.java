package org.rheoslab.fem.matrixfree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Require;
import org.rheoslab.core.simd.Mover;
import org.rheoslab.core.simd.Precision;
import org.rheoslab.core.simd.Simd;

/**
 * Where the entries of each batch stand in a global vector, and the moves between the two.
 *
 * <p>An index names the first of {@code width} consecutive values, such as the components and time nodes of a velocity
 * node. A batch holds them as {@code [value][entry][lane]}. Lanes past the last item repeat it; whoever fills them must
 * scatter zeros.
 *
 * <p>A table {@linkplain #of of a support} applies the constraints of its space: it gathers {@code C x} and scatters with
 * {@code C^T}. Only the batches that have a constrained entry pay for that.
 *
 * @param <A> the array type of a batch's values
 * @deprecated Plumbing of the cell loop. A {@link Restriction} gives the unknowns of a cell or face.
 */
@Deprecated
public final class BatchIndices<A> {
    private final Precision<A> precision;
    private final List<Mover<A>> movers = new ArrayList<>();
    private final int width;
    private final int[] start;
    private final int[] indices;
    private final int[] lowest;
    private final int[] highest;
    private final @Nullable TiedEntries[] tied;

    /**
     * Builds the table.
     *
     * @param precision the number type of a batch's values
     * @param items the number of items, {@code lanes} to a batch
     * @param entries the number of entries of each item in a given batch
     * @param dofs the unknown of each entry of an item
     * @param timeNodes the number of vector entries per unknown
     * @param width the number of consecutive vector entries to move for each entry
     */
    public BatchIndices(
            Precision<A> precision,
            int items,
            int lanes,
            IntUnaryOperator entries,
            ItemDofs dofs,
            int timeNodes,
            int width) {
        this.width = width;
        this.precision = precision;
        Map<Integer, Mover<A>> byCount = new HashMap<>();
        int batches = batchCount(items, lanes);
        start = new int[batches + 1];
        for (int batch = 0; batch < batches; batch++) {
            start[batch + 1] =
                    Require.arrayLength("an index table", start[batch] + (long) entries.applyAsInt(batch) * lanes);
        }
        indices = new int[start[batches]];
        lowest = new int[batches];
        highest = new int[batches];
        tied = new TiedEntries[batches];
        for (int batch = 0; batch < batches; batch++) {
            lowest[batch] = Integer.MAX_VALUE;
            movers.add(byCount.computeIfAbsent(
                    start[batch + 1] - start[batch], count -> Simd.mover(precision, count, width)));
            for (int lane = 0; lane < lanes; lane++) {
                int[] itemDofs = dofs.of(Math.min(batch * lanes + lane, items - 1));
                for (int entry = 0, at = start[batch] + lane; at < start[batch + 1]; entry++, at += lanes) {
                    indices[at] = itemDofs[Math.min(entry, itemDofs.length - 1)] * timeNodes;
                    lowest[batch] = Math.min(lowest[batch], indices[at]);
                    highest[batch] = Math.max(highest[batch], indices[at] + width - 1);
                }
            }
        }
    }

    /** Returns the table of {@code count} of each item's {@link Support#dofs}, beginning with number {@code first}. */
    public static BatchIndices<double[]> of(
            Support support, int first, int count, int lanes, int timeNodes, int width) {
        int[] all = new int[support.unknowns()];
        int[] chosen = new int[count];
        Masters masters = new Masters(support);
        ItemDofs dofs = item -> {
            support.dofs(item, all);
            System.arraycopy(all, first, chosen, 0, count);
            for (int entry = 0; support.isTied(item) && entry < count; entry++) {
                masters.moveTo(item, first + entry);
                chosen[entry] = masters.isOneUnknown() ? masters.dofs[0] : chosen[entry];
            }
            return chosen;
        };
        BatchIndices<double[]> table =
                new BatchIndices<>(Precision.DOUBLE, support.count(), lanes, batch -> count, dofs, timeNodes, width);
        for (int batch = 0; support.hasTiedItems() && batch < table.tied.length; batch++) {
            TiedEntries entries = TiedEntries.of(support, batch, lanes, first, count, timeNodes, width);
            table.tied[batch] = entries;
            table.highest[batch] = Math.max(table.highest[batch], entries == null ? 0 : entries.highestEntry());
        }
        return table;
    }

    /** Returns the number of batches that so many items fill. */
    public static int batchCount(int items, int lanes) {
        return (items + lanes - 1) / lanes;
    }

    /** Returns the {@link BatchTerm#highestEntry} of a batch. */
    public int highestEntry(int batch) {
        return highest[batch];
    }

    /** Copies a batch's values from {@code x} to {@code values}, beginning at {@code at}. */
    public void gather(int batch, double[] x, A values, int at) {
        movers.get(batch).gather(indices, start[batch], x, values, at);
        TiedEntries entries = tied[batch];
        if (entries != null) {
            entries.interpolate(x, (double[]) values, at);
        }
    }

    /** Adds a batch's values, beginning at {@code at}, to the vector that the workspace's loop is summing. It may change them. */
    public void scatterAdd(int batch, A values, int at, Workspace workspace) {
        TiedEntries entries = tied[batch];
        if (entries != null) {
            entries.handOver((double[]) values, at, workspace);
        }
        int first = start[batch];
        if (workspace.owns(lowest[batch], highest[batch])) {
            movers.get(batch).scatterAdd(indices, first, workspace.sum(), values, at);
            return;
        }
        int count = start[batch + 1] - first;
        double[] sum = workspace.sum();
        for (int i = 0; i < count; i++) {
            int index = indices[first + i];
            boolean own = workspace.owns(index, index + width - 1);
            for (int value = 0; value < width; value++) {
                double summand = precision.get(values, at + value * count + i);
                if (own) {
                    sum[index + value] += summand;
                } else {
                    workspace.add(index + value, summand);
                }
            }
        }
    }

    /** The unknowns of the items. */
    @FunctionalInterface
    public interface ItemDofs {
        /** Returns an item's unknowns; if they are too few for its batch, the last is repeated. */
        int[] of(int item);
    }
}
