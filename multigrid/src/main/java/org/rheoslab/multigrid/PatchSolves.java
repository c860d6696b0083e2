package org.rheoslab.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rheoslab.core.Require;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Precision;
import org.rheoslab.fem.matrixfree.BatchIndices;
import org.rheoslab.fem.matrixfree.BatchTerm;
import org.rheoslab.fem.matrixfree.Workspace;
import org.rheoslab.multigrid.TimeModes.Mode;

/**
 * The sum {@code omega W sum_K R_K^T (R_K A R_K^T)^-1 R_K}, with {@code W} one over the number of patches that hold each
 * unknown. Inverses are found in {@code double} and kept in the given precision; lanes are patches.
 */
final class PatchSolves<A> implements BatchTerm {
    // Lifts pivots that a viscosity contrast beyond the precision would leave to round-off.
    private static final double DIAGONAL_GROWTH = 1 + 1e-13;

    private final Level level;
    private final Patches patches;
    private final Precision<A> precision;
    private final int lanes;
    private final int inversionLanes;
    private final int[] batchSizes;
    private final BatchIndices indices;
    private final TimeMixing<A> intoModes;
    private final TimeMixing<A> outOfModes;
    private final List<Kernel<A>> products = new ArrayList<>();
    private final List<Kernel<double[]>> inversions = new ArrayList<>();
    private final List<A> inverses = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();
    private TimeModes time;

    PatchSolves(Level level, Patches patches, Precision<A> precision) {
        this.level = level;
        this.patches = patches;
        this.precision = precision;
        lanes = level.simd.lanes(precision);
        inversionLanes = level.simd.lanes();
        batchSizes = new int[BatchIndices.batchCount(patches.count(), lanes)];
        for (int patch = 0; patch < patches.count(); patch++) {
            batchSizes[patch / lanes] = Math.max(batchSizes[patch / lanes], patches.size(patch));
        }
        int nodes = level.timeNodes();
        indices = new BatchIndices(patches.count(), lanes, batch -> batchSizes[batch], patches::dofs, nodes, nodes);
        intoModes = new TimeMixing<>(level.simd, precision, nodes);
        outOfModes = new TimeMixing<>(level.simd, precision, nodes);
        time = TimeModes.of(level.terms);
        for (Mode mode : time.modes()) {
            products.add(PatchKernels.product(level.simd, precision, mode.parts()));
            inversions.add(PatchKernels.inversion(level.simd, mode.parts()));
        }
        for (int size : batchSizes) {
            long slots = time.modes().stream().mapToLong(mode -> slots(mode, size)).sum();
            inverses.add(precision.newArray(Require.arrayLength("a batch of patches", slots * lanes)));
        }
        int largest = IntStream.of(batchSizes).max().orElse(0);
        for (int part = 0; part < level.vectors().workers().count(); part++) {
            parts.add(new Part(largest));
        }
    }

    MatrixSink newAssembly() {
        return new PatchAssembly(level, patches, lanes, this::invert);
    }

    void setModes(TimeModes modes) {
        time = modes;
        intoModes.set(time.in().getData());
    }

    void setDamping(double damping) {
        outOfModes.set(time.out().scalarMultiply(damping).getData());
    }

    @Override
    public int batchCount() {
        return batchSizes.length;
    }

    @Override
    public void add(int batch, double[] defect, Workspace workspace) {
        Part own = parts.get(workspace.part());
        int size = batchSizes[batch];
        int length = level.timeNodes() * size * lanes;
        double[] values = workspace.scratch(length);
        indices.gather(batch, defect, values, 0);
        precision.store(values, 0, own.rightHandSides, 0, length);
        own.size[0] = size;
        intoModes.apply(own.rightHandSides, 0, own.size);
        for (int m = 0, at = 0; m < products.size(); m++) {
            Mode mode = time.modes().get(m);
            int first = mode.firstRow() * size * lanes;
            own.size[0] = mode.blocks() * size;
            products.get(m).run(inverses.get(batch), at, own.rightHandSides, first, own.solutions, first, own.size);
            at += (int) slots(mode, size) * lanes;
        }
        own.size[0] = size;
        outOfModes.apply(own.solutions, 0, own.size);
        precision.load(own.solutions, values, length);
        indices.scatterAdd(batch, values, 0, workspace);
    }

    private static long slots(Mode mode, int size) {
        long rows = (long) mode.blocks() * size;
        return rows * rows * mode.parts();
    }

    private void invert(int part, int batch, double[][][] matrices) {
        Part own = parts.get(part);
        int size = batchSizes[batch];
        for (int m = 0, at = 0; m < inversions.size(); m++) {
            Mode mode = time.modes().get(m);
            for (int firstLane = 0; firstLane < lanes; firstLane += inversionLanes) {
                Arrays.fill(own.matrix, 0, (int) slots(mode, size) * inversionLanes, 0);
                for (int lane = 0; lane < inversionLanes; lane++) {
                    own.combine(mode, size, lane, batch * lanes + firstLane + lane, matrices[firstLane + lane]);
                }
                own.size[0] = mode.blocks() * size;
                inversions.get(m).run(own.matrix, 0, own.row, 0, own.row, 0, own.size);
                own.keep(mode, size, batch * lanes + firstLane, inverses.get(batch), at + firstLane);
            }
            at += (int) slots(mode, size) * lanes;
        }
    }

    private int sizeOf(int patch) {
        return patch < patches.count() ? patches.size(patch) : 0;
    }

    private final class Part {
        final int[] size = new int[1];
        final A rightHandSides;
        final A solutions;
        final double[] matrix;
        final double[] row;
        private final double[] weights = new double[inversionLanes];

        Part(int largest) {
            int length = level.timeNodes() * largest;
            rightHandSides = precision.newArray(length * lanes);
            solutions = precision.newArray(length * lanes);
            long slots = time.modes().stream().mapToLong(mode -> slots(mode, largest)).max().orElse(0);
            matrix = new double[(int) slots * inversionLanes];
            row = new double[length * inversionLanes];
        }

        /** Writes a patch's mode matrix into a lane, filled up to the batch's size with the identity. */
        void combine(Mode mode, int padded, int lane, int patch, double[][] terms) {
            int n = sizeOf(patch);
            int rows = mode.blocks() * padded;
            int step = mode.parts() * inversionLanes;
            for (int part = 0; part < mode.parts(); part++) {
                for (int term = 0; term < terms.length; term++) {
                    double[][] factors = mode.factors()[part][term];
                    for (int block = 0; block < factors.length * factors.length; block++) {
                        double factor = factors[block / factors.length][block % factors.length];
                        int corner = (block / factors.length * rows + block % factors.length) * padded;
                        for (int i = 0; factor != 0 && i < n; i++) {
                            int at = (corner + i * rows) * step + part * inversionLanes + lane;
                            addRow(factor, terms[term], i * n, n, at, step);
                        }
                    }
                }
            }
            for (int i = 0; i < rows; i++) {
                int at = i * (rows + 1) * step + lane;
                matrix[at] = i % padded < n ? matrix[at] * DIAGONAL_GROWTH : 1;
            }
        }

        private void addRow(double factor, double[] source, int from, int count, int at, int step) {
            for (int j = 0; j < count; j++) {
                matrix[at + j * step] += factor * source[from + j];
            }
        }

        /** Stores the inverses with their rows weighted; rows that fill up get weight zero. */
        void keep(Mode mode, int padded, int firstPatch, A target, int at) {
            int rows = mode.blocks() * padded;
            int rowSlots = rows * mode.parts();
            for (int i = 0; i < rows; i++) {
                for (int lane = 0; lane < inversionLanes; lane++) {
                    int patch = firstPatch + lane;
                    weights[lane] = i % padded < sizeOf(patch) ? 1.0 / patches.multiplicity(patches.dof(patch, i % padded)) : 0;
                }
                for (int slot = i * rowSlots; slot < (i + 1) * rowSlots; slot++) {
                    for (int lane = 0; lane < inversionLanes; lane++) {
                        matrix[slot * inversionLanes + lane] *= weights[lane];
                    }
                    precision.store(matrix, slot * inversionLanes, target, at + slot * lanes, inversionLanes);
                }
            }
        }
    }
}
