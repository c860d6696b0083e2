package org.rheoslab.multigrid.smoothing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.matrixfree.BatchIndices;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.LocalMatrix;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * Sums local matrices into the patch matrices {@code R_K S_i R_K^T} of each term. A batch of patches is passed on, and
 * its memory used again, as soon as its last summand has come, so only the sweep's front is ever held.
 */
final class PatchAssembly implements MatrixSink {
    static final String STAGE = "patch assembly";

    private static final double[][][] NOT_BEGUN = {};

    private final KroneckerSum source;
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

    PatchAssembly(SlabLevel level, Patches patches, int lanes, boolean keepsRoom, Receiver receiver) {
        this(level, patches, lanes, keepsRoom, receiver, unknownsPerRow(level));
    }

    /**
     * Returns the assembly that passes on one patch at a time, with two matrices for each term: the sum of those that mix
     * the components, and that of the others, which has a row for each node. Either may be empty.
     */
    static PatchAssembly ofSinglePatches(SlabLevel level, Patches patches, Receiver receiver) {
        return new PatchAssembly(level, patches, 1, true, receiver, unknownsPerRowApart(level));
    }

    /** Returns the {@link #unknownsPerRow} of those matrices. An empty one has more than any patch. */
    static int[] unknownsPerRowApart(SlabLevel level) {
        int[] widths = new int[2 * level.matrix().termCount()];
        Arrays.fill(widths, Integer.MAX_VALUE);
        for (int term = 0; term < level.matrix().termCount(); term++) {
            for (LocalMatrices set : level.matrix().space(term)) {
                widths[2 * term + (set.isPerComponent() ? 1 : 0)] =
                        set.isPerComponent() ? level.space().element().components() : 1;
            }
        }
        return widths;
    }

    private PatchAssembly(
            SlabLevel level, Patches patches, int lanes, boolean keepsRoom, Receiver receiver, int[] unknownsPerRow) {
        source = level.matrix();
        this.keepsRoom = keepsRoom;
        this.patches = patches;
        this.lanes = lanes;
        this.receiver = receiver;
        this.unknownsPerRow = unknownsPerRow;
        components = level.space().element().components();
        workers = level.vectors().workers();
        int batches = BatchIndices.batchCount(patches.count(), lanes);
        summands = new int[batches];
        awaited = new int[batches];
        sums = new double[batches][][][];
        parts = new Part[workers.count()];
        Arrays.setAll(parts, part -> new Part(workers.start(part, batches), workers.start(part + 1, batches)));
        workers.run(part -> source.sets().forEach(set -> plan(parts[part], set)));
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

    private void plan(Part own, LocalMatrices set) {
        BitSet items = new BitSet();
        for (int item = 0; item < set.support().count(); item++) {
            items.set(item, expect(own, set.restriction(item).unknowns()));
        }
        own.needed.put(set, items);
    }

    @Override
    public KroneckerSum source() {
        return source;
    }

    @Override
    public String stage() {
        return STAGE;
    }

    @Override
    public boolean needs(int part, LocalMatrices set, int item) {
        return Objects.requireNonNull(parts[part].needed.get(set)).get(item);
    }

    /** Counts, once, a matrix that will come from another process after each sweep. */
    void expect(int[] dofs) {
        for (Part own : parts) {
            expect(own, dofs);
        }
    }

    private boolean expect(Part own, int[] dofs) {
        own.findOverlaps(dofs, dofs.length);
        for (int i = 0; i < own.overlaps; i++) {
            summands[own.patch[i] / lanes]++;
        }
        return own.overlaps > 0;
    }

    @Override
    public void begin() {
        receiver.begin();
    }

    @Override
    public void beginPart(int part) {
        Part own = parts[part];
        System.arraycopy(summands, own.firstBatch, awaited, own.firstBatch, own.endBatch - own.firstBatch);
        Arrays.fill(sums, own.firstBatch, own.endBatch, NOT_BEGUN);
    }

    @Override
    public void add(int part, LocalMatrix matrix) {
        add(part, matrix.term(), matrix.set().isPerComponent(), matrix.unknowns(), matrix.entries().data);
    }

    /** Adds a matrix to the patches of a part. */
    void add(int part, int term, boolean perComponent, int[] dofs, double[] matrix) {
        int sum = unknownsPerRow.length == source.termCount() ? term : 2 * term + (perComponent ? 1 : 0);
        int order = dofs.length;
        Part own = parts[part];
        own.findOverlaps(dofs, order);
        for (int i = 0; i < own.overlaps; i++) {
            int patch = own.patch[i];
            int batch = patch / lanes;
            if (sums[batch].length == 0) {
                sums[batch] = own.zeros(batch);
            }
            int size = patches.size(patch) / unknownsPerRow[sum];
            int[] places = own.places[i];
            for (int j = 0; unknownsPerRow[sum] > 1 && j < own.length[i]; j++) {
                places[j] /= unknownsPerRow[sum];
            }
            for (int c = 0; c < (perComponent ? components / unknownsPerRow[sum] : 1); c++) {
                addOverlap(
                        matrix,
                        order,
                        own.rows[i],
                        sums[batch][patch % lanes][sum],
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

    /** Takes finished batches. */
    interface Receiver {
        /** Begins a rebuild. */
        default void begin() {}

        /** Takes the matrices {@code [lane][term][row * size + column]} of a batch; they do not outlast the call. See {@link #unknownsPerRow(SlabLevel)} for their size. */
        void accept(int part, int batch, double[][][] matrices);
    }

    private final class Part {
        final int firstBatch;
        final int endBatch;
        final IdentityHashMap<LocalMatrices, BitSet> needed = new IdentityHashMap<>();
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
