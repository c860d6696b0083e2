package org.rheoslab.multigrid.smoothing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheoslab.fem.matrixfree.BatchIndices;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.mesh.Overlap;
import org.rheoslab.multigrid.level.SlabLevel;

/** The matrices of patches in {@code double}, one for each term. A batch's memory is used again as soon as it has been passed on. */
final class BatchSums implements PatchSums {
    private static final double[][][] NOT_BEGUN = {};

    private final Patches patches;
    private final int lanes;
    private final boolean keepsRoom;
    private final Receiver receiver;
    private final int[] unknownsPerRow;
    private final int components;
    private final double[][][][] sums;
    private final List<Deque<double[][][]>> spareOfPart;

    /** Takes finished batches. */
    interface Receiver {
        /** Begins a rebuild. */
        default void begin() {}

        /** Takes the matrices {@code [lane][term][row * size + column]} of a batch; they do not outlast the call. See {@link #unknownsPerRow(SlabLevel)} for their size. */
        void accept(int part, int batch, double[][][] matrices);
    }

    BatchSums(SlabLevel level, Patches patches, int lanes, boolean keepsRoom, Receiver receiver) {
        this.patches = patches;
        this.lanes = lanes;
        this.keepsRoom = keepsRoom;
        this.receiver = receiver;
        unknownsPerRow = unknownsPerRow(level);
        components = level.space().element().components();
        sums = new double[BatchIndices.batchCount(patches.count(), lanes)][][][];
        spareOfPart = Stream.<Deque<double[][][]>>generate(ArrayDeque::new)
                .limit(level.vectors().workers().count())
                .toList();
    }

    /**
     * Returns, for each term, over how many unknowns one row of its patch matrices stands: the number of components if
     * the term treats them all alike, as a mass matrix does, and else 1.
     */
    static int[] unknownsPerRow(SlabLevel level) {
        return IntStream.range(0, level.matrix().termCount())
                .map(term -> level.matrix().space(term).stream().allMatch(LocalMatrices::isPerComponent)
                        ? level.space().element().components()
                        : 1)
                .toArray();
    }

    @Override
    public int lanes() {
        return lanes;
    }

    @Override
    public void begin() {
        Arrays.fill(sums, NOT_BEGUN);
        receiver.begin();
    }

    @Override
    public void add(int part, int term, boolean perComponent, double[] matrix, int order, Overlap overlap) {
        int batch = overlap.patch / lanes;
        if (sums[batch].length == 0) {
            sums[batch] = zeros(spareOfPart.get(part), batch);
        }
        int size = patches.size(overlap.patch) / unknownsPerRow[term];
        overlap.divide(unknownsPerRow[term]);
        for (int c = 0; c < (perComponent ? components / unknownsPerRow[term] : 1); c++) {
            addOverlap(
                    matrix,
                    order,
                    overlap.rows,
                    sums[batch][overlap.patch % lanes][term],
                    size,
                    c * (size + 1),
                    overlap.places,
                    overlap.length);
        }
    }

    @Override
    public void complete(int part, int batch) {
        receiver.accept(part, batch, sums[batch]);
        if (keepsRoom || spareOfPart.get(part).isEmpty()) {
            spareOfPart.get(part).push(sums[batch]);
        }
        sums[batch] = NOT_BEGUN;
    }

    /** Takes the rows two at a time, which halves the loads of indices. */
    private static void addOverlap(
            double[] from, int fromSize, int[] rows, double[] to, int toSize, int shift, int[] places, int length) {
        for (int i = 1; i < length; i += 2) {
            int source = rows[i - 1] * fromSize;
            int target = places[i - 1] * toSize + shift;
            int nextSource = rows[i] * fromSize;
            int nextTarget = places[i] * toSize + shift;
            for (int j = 0; j < length; j++) {
                int row = rows[j];
                int place = places[j];
                to[target + place] += from[source + row];
                to[nextTarget + place] += from[nextSource + row];
            }
        }
        if (length % 2 == 1) {
            int source = rows[length - 1] * fromSize;
            int target = places[length - 1] * toSize + shift;
            for (int j = 0; j < length; j++) {
                to[target + places[j]] += from[source + rows[j]];
            }
        }
    }

    private double[][][] zeros(Deque<double[][][]> spare, int batch) {
        double[][][] matrices = spare.isEmpty() ? new double[lanes][unknownsPerRow.length][0] : spare.pop();
        for (int lane = 0; lane < Math.min(lanes, patches.count() - batch * lanes); lane++) {
            for (int term = 0; term < unknownsPerRow.length; term++) {
                int size = patches.size(batch * lanes + lane) / unknownsPerRow[term];
                if (matrices[lane][term].length < size * size) {
                    matrices[lane][term] = new double[size * size];
                }
                Arrays.fill(matrices[lane][term], 0);
            }
        }
        return matrices;
    }
}
