package org.rheoslab.multigrid.smoothing;

import java.util.Arrays;
import org.rheoslab.core.simd.Precision;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.multigrid.internal.TimeModes;
import org.rheoslab.multigrid.internal.TimeModes.Mode;
import org.rheoslab.multigrid.level.SlabLevel;

/** Forms a mode's matrices for as many patches as there are {@code double} lanes, and inverts them. For one thread. */
final class ModeInverter {
    // Lifts pivots that a viscosity contrast beyond the precision would leave to round-off.
    static final double DIAGONAL_GROWTH = 1 + 1e-13;

    private final SlabLevel level;
    private final Patches patches;
    private final int lanes;
    private final int[] unknownsPerRow;
    private final PatchInversion[] inversions;
    private final double[] matrix;
    private final double[] weights;
    private int parts;
    private int order;
    private int size;
    private int firstPatch;

    ModeInverter(SlabLevel level, Patches patches, TimeModes time, int largest) {
        Simd simd = level.resources().simd();
        unknownsPerRow = BatchSums.unknownsPerRow(level);
        this.level = level;
        this.patches = patches;
        lanes = simd.lanes();
        inversions = new PatchInversion[] {new PatchInversion(simd, 1), new PatchInversion(simd, 2)};
        matrix = new double
                [Simd.ORIGIN
                        + lanes
                                * (int) time.modes().stream()
                                        .mapToLong(mode -> slots(mode, largest))
                                        .max()
                                        .orElse(0)];
        weights = new double[lanes];
    }

    private static long slots(Mode mode, int size) {
        long order = (long) mode.blocks() * size;
        return order * order * mode.parts();
    }

    /** {@code terms[firstLane + i]} holds the spatial matrices of patch {@code first + i}. */
    void invert(Mode mode, int filledSize, int first, double[][][] terms, int firstLane) {
        parts = mode.parts();
        size = filledSize;
        order = mode.blocks() * size;
        firstPatch = first;
        // Row by row, so that the lanes of a row meet in the cache.
        for (int row = 0; row < order; row++) {
            int start = Simd.ORIGIN + row * order * parts * lanes;
            Arrays.fill(matrix, start, start + order * parts * lanes, 0);
            for (int lane = 0; lane < lanes; lane++) {
                formRow(mode, row, lane, terms[firstLane + lane]);
            }
        }
        for (int lane = 0; lane < lanes; lane++) {
            for (int row = 0; row < order; row++) {
                if (row % size < sizeOf(lane) && isFixed(lane, row)) {
                    isolate(lane, row);
                }
            }
        }
        inversions[parts - 1].invert(matrix, order);
    }

    private boolean isFixed(int lane, int row) {
        return level.isFixed(patches.dof(firstPatch + lane, row % size));
    }

    /** Gives a fixed component of a free node the row and the column of the identity. */
    private void isolate(int lane, int row) {
        for (int other = 0; other < order; other++) {
            for (int part = 0; part < parts; part++) {
                double entry = other == row && part == 0 ? 1 : 0;
                matrix[Simd.ORIGIN + ((row * order + other) * parts + part) * lanes + lane] = entry;
                matrix[Simd.ORIGIN + ((other * order + row) * parts + part) * lanes + lane] = entry;
            }
        }
    }

    /** Rows beyond the patch's own are those of the identity. */
    private void formRow(Mode mode, int row, int lane, double[][] terms) {
        int n = sizeOf(lane);
        int step = parts * lanes;
        int start = Simd.ORIGIN + row * order * step + lane;
        if (row % size >= n) {
            matrix[start + row * step] = 1;
            return;
        }
        int unknown = row % size;
        for (int term = 0; term < terms.length; term++) {
            int width = unknownsPerRow[term];
            int count = n / width;
            for (int part = 0; part < parts && unknown / width < count; part++) {
                double[] factors = mode.factors()[part][term][row / size];
                for (int block = 0; block < factors.length; block++) {
                    int at = start + (block * size + unknown % width) * step + part * lanes;
                    if (factors[block] != 0) {
                        addScaled(factors[block], terms[term], unknown / width * count, count, at, width * step);
                    }
                }
            }
        }
        matrix[start + row * step] *= DIAGONAL_GROWTH;
    }

    private void addScaled(double factor, double[] source, int from, int count, int at, int step) {
        for (int j = 0; j < count; j++) {
            matrix[at + j * step] += factor * source[from + j];
        }
    }

    /** Stores the inverses for {@link PatchProduct}, with their rows weighted; rows that fill up get weight zero. */
    <A> void store(Precision<A> precision, A target, boolean packed, int at, int targetLanes) {
        int slots = packed ? 1 : parts;
        for (int row = 0; row < order; row++) {
            for (int lane = 0; lane < lanes; lane++) {
                boolean own = row % size < sizeOf(lane) && !isFixed(lane, row);
                weights[lane] = own ? 1.0 / patches.multiplicity(patches.dof(firstPatch + lane, row % size)) : 0;
            }
            int first = PatchProduct.slot(order, slots, row, 0);
            int stride = (PatchProduct.slot(order, slots, row, 1) - first) * targetLanes;
            for (int part = 0; part < slots; part++) {
                for (int lane = 0; lane < lanes; lane++) {
                    int from = Simd.ORIGIN + (row * order * parts + part) * lanes + lane;
                    int to = at + (first + part) * targetLanes + lane;
                    if (packed) {
                        storePairs(weights[lane], from, (float[]) target, to, stride);
                    } else {
                        precision.store(weights[lane], matrix, from, parts * lanes, target, to, stride, order);
                    }
                }
            }
        }
    }

    private void storePairs(double weight, int from, float[] target, int to, int stride) {
        for (int column = 0, at = from; column < order; column++, at += 2 * lanes) {
            target[to + column * stride] = Precision.packPair(weight * matrix[at], weight * matrix[at + lanes]);
        }
    }

    private int sizeOf(int lane) {
        return firstPatch + lane < patches.count() ? patches.size(firstPatch + lane) : 0;
    }
}
