package org.rheoslab.multigrid;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.matrixfree.BatchIndices;
import org.rheoslab.fem.matrixfree.LocalMatrices;

/**
 * Sums local matrices into the patch matrices {@code R_K S_i R_K^T} of each term. A batch of patches is passed on, and
 * its memory used again, as soon as its last summand has come, so only the sweep's front is ever held.
 */
final class PatchAssembly implements MatrixSink {
    private static final double[][][] NOT_BEGUN = {};

    private final Patches patches;
    private final int lanes;
    private final boolean keepsRoom;
    private final int[] unknownsPerRow;
    private final int components;
    private final Workers workers;
    private final Receiver receiver;
    private final int[] summands;
    private final int[] awaited;
    private final double[][][][] sums;
    private final Part[] parts;

    PatchAssembly(Level level, Patches patches, int lanes, boolean keepsRoom, Receiver receiver) {
        this.keepsRoom = keepsRoom;
        this.patches = patches;
        this.lanes = lanes;
        this.receiver = receiver;
        unknownsPerRow = level.unknownsPerRow();
        components = level.space().element().components();
        workers = level.vectors().workers();
        int batches = BatchIndices.batchCount(patches.count(), lanes);
        summands = new int[batches];
        awaited = new int[batches];
        sums = new double[batches][][][];
        parts = new Part[workers.count()];
        Arrays.setAll(parts, part -> new Part(workers.start(part, batches), workers.start(part + 1, batches)));
    }

    /** Also counts the summands of each batch, which is why a sweep asks exactly once. */
    @Override
    public boolean needs(int part, LocalMatrices set, int item) {
        int[] dofs = new int[set.support().unknowns()];
        set.support().dofs(item, dofs);
        return expect(parts[part], dofs, set.size());
    }

    /** Counts, once, a matrix that will come from another process after each sweep. */
    void expect(int[] dofs) {
        for (Part own : parts) {
            expect(own, dofs, dofs.length);
        }
    }

    private boolean expect(Part own, int[] dofs, int size) {
        own.findOverlaps(dofs, size);
        for (int i = 0; i < own.overlaps; i++) {
            summands[own.patch[i] / lanes]++;
        }
        return own.overlaps > 0;
    }

    @Override
    public void begin(int part) {
        Part own = parts[part];
        System.arraycopy(summands, own.firstBatch, awaited, own.firstBatch, own.endBatch - own.firstBatch);
        Arrays.fill(sums, own.firstBatch, own.endBatch, NOT_BEGUN);
    }

    @Override
    public void add(int part, int term, LocalMatrices set, int item, int[] dofs, double[] matrix) {
        add(part, term, set.isPerComponent(), set.size(), dofs, matrix);
    }

    /** Adds a matrix of {@code order} rows to the patches of a part. */
    void add(int part, int term, boolean perComponent, int order, int[] dofs, double[] matrix) {
        Part own = parts[part];
        own.findOverlaps(dofs, order);
        for (int i = 0; i < own.overlaps; i++) {
            int patch = own.patch[i];
            int batch = patch / lanes;
            if (sums[batch].length == 0) {
                sums[batch] = own.zeros(batch);
            }
            int size = patches.size(patch) / unknownsPerRow[term];
            int[] places = own.places[i];
            for (int j = 0; unknownsPerRow[term] > 1 && j < own.length[i]; j++) {
                places[j] /= unknownsPerRow[term];
            }
            for (int c = 0; c < (perComponent ? components / unknownsPerRow[term] : 1); c++) {
                addOverlap(
                        matrix,
                        order,
                        own.rows[i],
                        sums[batch][patch % lanes][term],
                        size,
                        c * (size + 1),
                        places,
                        own.length[i]);
            }
            if (--awaited[batch] == 0) {
                receiver.accept(part, batch, sums[batch]);
                if (keepsRoom || own.spare.isEmpty()) {
                    own.spare.push(sums[batch]);
                }
                sums[batch] = NOT_BEGUN;
            }
        }
    }

    private static void addOverlap(
            double[] from, int fromSize, int[] rows, double[] to, int toSize, int shift, int[] places, int length) {
        for (int i = 0; i < length; i++) {
            int source = rows[i] * fromSize;
            int target = places[i] * toSize + shift;
            for (int j = 0; j < length; j++) {
                to[target + places[j]] += from[source + rows[j]];
            }
        }
    }

    /** Takes finished batches. */
    interface Receiver {
        /** Takes the matrices {@code [lane][term][row * size + column]} of a batch; they do not outlast the call. See {@link Level#unknownsPerRow} for their size. */
        void accept(int part, int batch, double[][][] matrices);
    }

    private final class Part {
        final int firstBatch;
        final int endBatch;
        final Deque<double[][][]> spare = new ArrayDeque<>();

        // For each patch that the current item overlaps: the shared unknowns' rows in the item and places in the patch.
        int overlaps;
        int[] patch = {};
        int[] length = {};
        int[][] rows = {};
        int[][] places = {};
        private final int[] overlapOfPatch;

        Part(int firstBatch, int endBatch) {
            this.firstBatch = firstBatch;
            this.endBatch = endBatch;
            overlapOfPatch = new int[(endBatch - firstBatch) * lanes];
        }

        void findOverlaps(int[] dofs, int size) {
            overlaps = 0;
            for (int row = 0; row < size; row++) {
                for (int at = patches.firstPlace(dofs[row]); at < patches.firstPlace(dofs[row] + 1); at++) {
                    int holder = patches.patchAt(at);
                    int own = holder - firstBatch * lanes;
                    if (own < 0 || own >= overlapOfPatch.length) {
                        continue;
                    }
                    if (overlapOfPatch[own] >= overlaps || patch[overlapOfPatch[own]] != holder) {
                        overlapOfPatch[own] = beginOverlap(holder, size);
                    }
                    int i = overlapOfPatch[own];
                    rows[i][length[i]] = row;
                    places[i][length[i]++] = patches.placeAt(at);
                }
            }
        }

        private int beginOverlap(int holder, int size) {
            if (overlaps == patch.length) {
                patch = Arrays.copyOf(patch, overlaps + 1);
                length = Arrays.copyOf(length, overlaps + 1);
                rows = Arrays.copyOf(rows, overlaps + 1);
                places = Arrays.copyOf(places, overlaps + 1);
            }
            if (rows[overlaps] == null || rows[overlaps].length < size) {
                rows[overlaps] = new int[size];
                places[overlaps] = new int[size];
            }
            patch[overlaps] = holder;
            length[overlaps] = 0;
            return overlaps++;
        }

        double[][][] zeros(int batch) {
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
}
