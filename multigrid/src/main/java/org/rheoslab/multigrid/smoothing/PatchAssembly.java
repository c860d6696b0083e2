package org.rheoslab.multigrid.smoothing;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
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
    private final List<Arrival> arrivals = new ArrayList<>();
    /** Of each batch: how many of this process's matrices it has, and how many are still to come. */
    private final int[] summands;

    private final int[] awaited;
    private final Workers workers;
    private final Part[] parts;

    /** Some rows and columns of another process's local matrix, whose entries are there when a sweep has begun. */
    record Arrival(int term, boolean perComponent, int[] dofs, Supplier<double[]> entries) {}

    PatchAssembly(SlabLevel level, Patches patches, PatchSums sums, Optional<int[]> turnsOfCells) {
        source = level.matrix();
        this.patches = patches;
        this.sums = sums;
        this.turnsOfCells = turnsOfCells;
        lanes = sums.lanes();
        workers = level.vectors().workers();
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
            own.findOverlaps(set.restriction(item).unknowns());
            for (int i = 0; i < own.count; i++) {
                summands[own.overlaps[i].patch / lanes]++;
            }
            items.set(item, own.count > 0);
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

    /** Notes, once, a matrix that will come before each sweep. */
    void expect(Arrival arrival) {
        for (Part own : parts) {
            own.findOverlaps(arrival.dofs);
            for (int i = 0; i < own.count; i++) {
                own.arrivalsOfBatch
                        .computeIfAbsent(own.overlaps[i].patch / lanes, batch -> new IntArrayList())
                        .add(arrivals.size());
            }
        }
        arrivals.add(arrival);
    }

    @Override
    public void begin() {
        System.arraycopy(summands, 0, awaited, 0, awaited.length);
        sums.begin();
    }

    @Override
    public void beginPart(int part) {
        parts[part].added.clear();
    }

    @Override
    public void add(int part, LocalMatrix matrix) {
        Part own = parts[part];
        add(part, matrix.term(), matrix.set().isPerComponent(), matrix.unknowns(), matrix.entries().data);
        own.finished.clear();
        for (int i = 0; i < own.count; i++) {
            int batch = own.overlaps[i].patch / lanes;
            if (--awaited[batch] == 0) {
                own.finished.add(batch);
            }
        }
        for (int i = 0; i < own.finished.size(); i++) {
            complete(part, own.finished.getInt(i));
        }
    }

    /** A patch of the caller's may lie in ghost cells alone. */
    @Override
    public void end() {
        workers.run(part -> parts[part].arrivalsOfBatch.keySet().forEach((int batch) -> {
            if (summands[batch] == 0) {
                complete(part, batch);
            }
        }));
    }

    private void add(int part, int term, boolean perComponent, int[] dofs, double[] matrix) {
        Part own = parts[part];
        own.findOverlaps(dofs);
        for (int i = 0; i < own.count; i++) {
            sums.add(part, term, perComponent, matrix, dofs.length, own.overlaps[i]);
        }
    }

    /** An arrival goes into all its patches when the first of them needs it. */
    private void complete(int part, int batch) {
        Part own = parts[part];
        for (int number : own.arrivalsOfBatch.getOrDefault(batch, IntList.of())) {
            if (!own.added.get(number)) {
                own.added.set(number);
                Arrival arrival = arrivals.get(number);
                add(part, arrival.term, arrival.perComponent, arrival.dofs, arrival.entries.get());
            }
        }
        sums.complete(part, batch);
    }

    private final class Part {
        final IdentityHashMap<LocalMatrices, BitSet> needed = new IdentityHashMap<>();

        final Int2ObjectMap<IntList> arrivalsOfBatch = new Int2ObjectOpenHashMap<>();
        final BitSet added = new BitSet();
        final IntArrayList finished = new IntArrayList();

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
