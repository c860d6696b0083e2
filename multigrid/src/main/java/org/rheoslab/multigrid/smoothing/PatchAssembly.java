package org.rheoslab.multigrid.smoothing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Optional;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.matrixfree.BatchIndices;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.LocalMatrix;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.smoothing.PatchSums.Overlap;

/**
 * Sums local matrices into the patch matrices {@code R_K S_i R_K^T} of each term. A batch of patches is passed on as soon
 * as its last summand has come, so only the sweep's front is ever held.
 */
final class PatchAssembly implements MatrixSink {
    static final String STAGE = "patch assembly";

    private final KroneckerSum source;
    private final Patches patches;
    private final PatchSums sums;
    private final int lanes;
    private final Optional<int[]> turnsOfCells;
    private final int[] summands;
    private final int[] awaited;
    private final Part[] parts;

    PatchAssembly(SlabLevel level, Patches patches, PatchSums sums, Optional<int[]> turnsOfCells) {
        source = level.matrix();
        this.patches = patches;
        this.sums = sums;
        this.turnsOfCells = turnsOfCells;
        lanes = sums.lanes();
        Workers workers = level.vectors().workers();
        int batches = BatchIndices.batchCount(patches.count(), lanes);
        summands = new int[batches];
        awaited = new int[batches];
        parts = new Part[workers.count()];
        Arrays.setAll(parts, part -> new Part(workers.start(part, batches), workers.start(part + 1, batches)));
        workers.run(part -> source.sets().forEach(set -> plan(parts[part], set)));
    }

    /** Returns the assembly of {@link BatchSums}, which takes the cells in their own order. */
    static PatchAssembly inBatches(
            SlabLevel level, Patches patches, int lanes, boolean keepsRoom, BatchSums.Receiver receiver) {
        return new PatchAssembly(
                level, patches, new BatchSums(level, patches, lanes, keepsRoom, receiver), Optional.empty());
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

    @Override
    public Optional<int[]> turnsOfCells() {
        return turnsOfCells;
    }

    /** Counts, once, a matrix that will come from another process after each sweep. */
    void expect(int[] dofs) {
        for (Part own : parts) {
            expect(own, dofs);
        }
    }

    private boolean expect(Part own, int[] dofs) {
        own.findOverlaps(dofs);
        for (int i = 0; i < own.count; i++) {
            summands[own.overlaps[i].patch / lanes]++;
        }
        return own.count > 0;
    }

    @Override
    public void begin() {
        System.arraycopy(summands, 0, awaited, 0, awaited.length);
        sums.begin();
    }

    @Override
    public void add(int part, LocalMatrix matrix) {
        add(part, matrix.term(), matrix.set().isPerComponent(), matrix.unknowns(), matrix.entries().data);
    }

    /** Adds a matrix to the patches of a part. */
    void add(int part, int term, boolean perComponent, int[] dofs, double[] matrix) {
        Part own = parts[part];
        own.findOverlaps(dofs);
        for (int i = 0; i < own.count; i++) {
            int batch = own.overlaps[i].patch / lanes;
            sums.add(part, term, perComponent, matrix, dofs.length, own.overlaps[i]);
            if (--awaited[batch] == 0) {
                sums.complete(part, batch);
            }
        }
    }

    private final class Part {
        final IdentityHashMap<LocalMatrices, BitSet> needed = new IdentityHashMap<>();

        /** The first {@link #count} are those of the item at hand. */
        Overlap[] overlaps = {};

        int count;

        private final int firstPatch;
        private final int[] overlapOfPatch;

        Part(int firstBatch, int endBatch) {
            firstPatch = firstBatch * lanes;
            overlapOfPatch = new int[(endBatch - firstBatch) * lanes];
        }

        void findOverlaps(int[] dofs) {
            count = 0;
            for (int row = 0; row < dofs.length; row++) {
                for (int at = patches.firstPlace(dofs[row]), end = patches.firstPlace(dofs[row] + 1); at < end; at++) {
                    int holder = patches.patchAt(at);
                    int own = holder - firstPatch;
                    if (own < 0 || own >= overlapOfPatch.length) {
                        continue;
                    }
                    if (overlapOfPatch[own] >= count || overlaps[overlapOfPatch[own]].patch != holder) {
                        overlapOfPatch[own] = beginOverlap(holder, dofs.length);
                    }
                    Overlap overlap = overlaps[overlapOfPatch[own]];
                    overlap.rows[overlap.length] = row;
                    overlap.places[overlap.length++] = patches.placeAt(at);
                }
            }
        }

        private int beginOverlap(int holder, int size) {
            if (count == overlaps.length) {
                overlaps = Arrays.copyOf(overlaps, count + 1);
                overlaps[count] = new Overlap();
            }
            Overlap overlap = overlaps[count];
            if (overlap.rows.length < size) {
                overlap.rows = new int[size];
                overlap.places = new int[size];
            }
            overlap.patch = holder;
            overlap.length = 0;
            return count++;
        }
    }
}
