package org.rheoslab.multigrid.smoothing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rheoslab.core.Require;
import org.rheoslab.core.Timers;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Precision;
import org.rheoslab.fem.matrixfree.BatchIndices;
import org.rheoslab.fem.matrixfree.BatchTerm;
import org.rheoslab.fem.matrixfree.Workspace;
import org.rheoslab.multigrid.internal.TimeMixing;
import org.rheoslab.multigrid.internal.TimeModes;
import org.rheoslab.multigrid.internal.TimeModes.Mode;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * The sum {@code omega W sum_K R_K^T (R_K A R_K^T)^-1 R_K}, with {@code W} one over the number of patches that hold each
 * unknown. Inverses are found in {@code double} and kept in the given precision; lanes are patches.
 */
final class PatchSolves<A> implements BatchTerm, BatchSums.Receiver {
    /** Sizes above this part of the next larger one are filled up to it, since each size costs a kernel. */
    private static final double SIMILAR_SIZE = 0.6;

    /** Inverses of more bytes come from memory at every use, so that their size sets the smoother's speed. */
    private static final double CACHE_BYTES = 24e6;

    private final SlabLevel level;

    /**
     * Whether the inverses are dropped before each rebuild and made anew one by one, while the sums from which they come
     * are dropped when done. In 3D those sums are nearly as large, and the two then share their room.
     */
    private final boolean tightHeap;

    private final Timers.Section inverting;
    private final boolean beyondCache;
    private final Patches patches;
    private final Precision<A> precision;
    private final int lanes;
    private final BatchIndices<A> indices;
    private final TimeMixing<A> intoModes;
    private final TimeMixing<A> outOfModes;
    private final List<Batch<A>> batches = new ArrayList<>();
    private final List<A> inverses;
    private final A none;
    private final List<A> scratch = new ArrayList<>();
    private final List<ModeInverter> inverters = new ArrayList<>();
    private TimeModes time;

    PatchSolves(SlabLevel level, Patches patches, Precision<A> precision) {
        this.level = level;
        this.patches = patches;
        this.precision = precision;
        lanes = level.resources().simd().lanes(precision);
        int[] sizes = batchSizes();
        int nodes = level.timeNodes();
        indices = new BatchIndices<>(
                precision, patches.count(), lanes, batch -> sizes[batch], patches::dofs, nodes, nodes);
        intoModes = new TimeMixing<>(level.resources().simd(), precision, nodes);
        outOfModes = new TimeMixing<>(level.resources().simd(), precision, nodes);
        time = TimeModes.of(level.matrix());
        double entries = IntStream.of(sizes)
                .mapToDouble(size -> (double) size * size * lanes)
                .sum();
        beyondCache = precision.bytes() == Float.BYTES && entries * nodes * Float.BYTES > CACHE_BYTES;
        tightHeap = level.resources().memory().isTightFor(entries * nodes * precision.bytes());
        inverting = level.resources().timers().section("patch inversion");
        Map<Integer, List<Kernel<A>>> products = new HashMap<>();
        for (int size : sizes) {
            long slots =
                    time.modes().stream().mapToLong(mode -> slots(mode, size)).sum();
            batches.add(new Batch<>(
                    new int[] {size},
                    products.computeIfAbsent(size, this::compileProducts),
                    Require.arrayLength("a batch of patches", precision.origin() + slots * lanes)));
        }
        none = precision.newArray(0);
        inverses = new ArrayList<>(Collections.nCopies(sizes.length, none));
        int largest = IntStream.of(sizes).max().orElse(0);
        for (int part = 0; part < level.vectors().workers().count(); part++) {
            scratch.add(precision.newArray(precision.origin() + 2 * nodes * largest * lanes));
            inverters.add(new ModeInverter(level, patches, time, largest));
        }
    }

    private int[] batchSizes() {
        int[] sizes = new int[BatchIndices.batchCount(patches.count(), lanes)];
        for (int patch = 0; patch < patches.count(); patch++) {
            sizes[patch / lanes] = Math.max(sizes[patch / lanes], patches.size(patch));
        }
        int[] distinct = IntStream.of(sizes).distinct().sorted().toArray();
        int[] filled = new int[IntStream.of(sizes).max().orElse(0) + 1];
        for (int i = distinct.length - 1, chosen = filled.length - 1; i >= 0; i--) {
            chosen = distinct[i] > SIMILAR_SIZE * chosen ? chosen : distinct[i];
            filled[distinct[i]] = chosen;
        }
        return IntStream.of(sizes).map(size -> filled[size]).toArray();
    }

    private List<Kernel<A>> compileProducts(int size) {
        return time.modes().stream()
                .map(mode -> PatchProduct.compile(
                        level.resources().simd(), precision, mode.blocks() * size, mode.parts(), isPacked(mode)))
                .toList();
    }

    /** The rounding to 8 bits is far below the error that one smoothing step leaves. */
    private boolean isPacked(Mode mode) {
        return beyondCache && mode.parts() == 2;
    }

    private long slots(Mode mode, int size) {
        long order = (long) mode.blocks() * size;
        return order * order * (isPacked(mode) ? 1 : mode.parts());
    }

    PatchAssembly newAssembly() {
        return PatchAssembly.inBatches(level, patches, lanes, !tightHeap, this);
    }

    @Override
    public void begin() {
        if (tightHeap) {
            Collections.fill(inverses, none);
        }
        time = time.renewed(level.matrix());
        intoModes.set(time.in().getData());
    }

    void setDamping(double damping) {
        outOfModes.set(time.out().scalarMultiply(damping).getData());
    }

    @Override
    public int batchCount() {
        return batches.size();
    }

    @Override
    public int highestEntry(int batch) {
        return indices.highestEntry(batch);
    }

    @Override
    public void add(int number, double[] defect, Workspace workspace) {
        Batch<A> batch = batches.get(number);
        A values = scratch.get(workspace.part());
        int origin = precision.origin();
        int rowLength = batch.size[0] * lanes;
        int solutions = level.timeNodes() * rowLength;
        indices.gather(number, defect, values, origin);
        intoModes.apply(values, origin, batch.size);
        for (int m = 0, at = origin; m < batch.products.size(); m++) {
            Mode mode = time.modes().get(m);
            int first = origin + mode.firstRow() * rowLength;
            batch.products.get(m).run(inverses.get(number), at, values, first, values, solutions + first, values, 0);
            at += (int) slots(mode, batch.size[0]) * lanes;
        }
        outOfModes.apply(values, origin + solutions, batch.size);
        indices.scatterAdd(number, values, origin + solutions, workspace);
    }

    @Override
    public void accept(int part, int number, double[][][] matrices) {
        if (part == 0) {
            inverting.start();
        }
        invert(part, number, matrices);
        if (part == 0) {
            inverting.stop();
        }
    }

    private void invert(int part, int number, double[][][] matrices) {
        Batch<A> batch = batches.get(number);
        if (inverses.get(number) == none) {
            inverses.set(number, precision.newArray(batch.length));
        }
        int at = precision.origin();
        for (Mode mode : time.modes()) {
            for (int lane = 0; lane < lanes; lane += level.resources().simd().lanes()) {
                inverters.get(part).invert(mode, batch.size[0], number * lanes + lane, matrices, lane);
                inverters.get(part).store(precision, inverses.get(number), isPacked(mode), at + lane, lanes);
            }
            at += (int) slots(mode, batch.size[0]) * lanes;
        }
    }

    /** {@code size[0]} is the number of spatial unknowns, to which smaller patches are filled up; {@code length} is that of the inverses' array. */
    private record Batch<A>(int[] size, List<Kernel<A>> products, int length) {}
}
