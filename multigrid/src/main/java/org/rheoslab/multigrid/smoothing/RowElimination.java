package org.rheoslab.multigrid.smoothing;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.Tensors;

/**
 * One dense real or complex matrix, {@code [row][part][column]}, and Gauss-Jordan elimination of its first unknowns in
 * place. It turns {@code [E F; G H]} into {@code [E^-1, E^-1 F; -G E^-1, H - G E^-1 F]}. The lanes run along the rows.
 * Pivots are taken in blocks, and exchanged only within those. For one thread.
 */
final class RowElimination {
    /** The real rows of a block of pivots. */
    private static final int BLOCK = 8;

    double[] entries = {};
    int parts;

    /** The distance between real rows. The column after the last may be written to, and means nothing. */
    int stride;

    private final int lanes;
    private final Kernel<double[]> addMultiples;
    private final double[][] pivots = new double[BLOCK][BLOCK];
    private final double[][] inverse = new double[BLOCK][BLOCK];
    private final int[] sizes = new int[2];
    private double[] pivotRows = {};
    private double[] factors = {};
    private int order;

    RowElimination(Simd simd) {
        lanes = simd.lanes();
        addMultiples = simd.compile("RowElimination", program -> {
            Operand target = program.operand();
            Operand sources = program.operand();
            Operand weights = program.operand();
            Index slots = program.size();
            Index rows = program.size();
            program.repeat(slots, slot -> {
                Lane[] source =
                        Tensors.vector(BLOCK, k -> sources.get(slots.times(k).plus(slot)));
                program.repeat(rows, row -> {
                    Operand place = target.from(row.times(slots).plus(slot));
                    Operand weight = weights.fromElement(row.times(BLOCK));
                    Lane sum = place.get(0);
                    for (int k = 0; k < BLOCK; k++) {
                        sum = sum.plus(weight.broadcast(k).times(source[k]));
                    }
                    place.set(0, sum);
                });
            });
        });
    }

    /** Begins a zero matrix. */
    void begin(int rows, int partCount) {
        order = rows;
        parts = partCount;
        stride = (order + lanes) / lanes * lanes;
        entries = DoubleArrays.grow(entries, start(order, 0), 0);
        pivotRows = DoubleArrays.grow(pivotRows, Simd.ORIGIN + BLOCK * stride, 0);
        factors = DoubleArrays.grow(factors, BLOCK * order * parts, 0);
        Arrays.fill(entries, 0, start(order, 0), 0);
        sizes[0] = stride / lanes;
    }

    /** Returns where a part of a row begins. */
    int start(int row, int part) {
        return Simd.ORIGIN + (row * parts + part) * stride;
    }

    /** Rows before {@code firstNeeded} are left behind once they have served as pivots, and then mean nothing. */
    void eliminate(int count, int firstNeeded) {
        for (int first = 0; first < count; first += BLOCK / parts) {
            int end = Math.min(count, first + BLOCK / parts);
            int height = (end - first) * parts;
            int top = Math.min(first, firstNeeded);
            takeColumns(top, first, end);
            invertPivots(first * parts, height);
            for (int row = first; row < end; row++) {
                entries[start(row, 0) + row] = 1;
            }
            copyPivotRows(first, height);
            Arrays.fill(entries, start(first, 0), start(end, 0), 0);
            run(first, end);
            copyPivotRows(first, height);
            run(top, first);
            run(end, order);
        }
    }

    /** Moves some columns into the factors, with the other sign. A complex entry becomes a real matrix of order 2. */
    private void takeColumns(int firstRow, int first, int end) {
        if ((end - first) * parts < BLOCK) {
            Arrays.fill(factors, 0);
        }
        for (int row = firstRow; row < order; row++) {
            int at = start(row, 0) + first;
            int to = row * parts * BLOCK;
            for (int k = 0; parts == 1 && k < end - first; k++) {
                factors[to + k] = -entries[at + k];
                entries[at + k] = 0;
            }
            for (int k = 0; parts == 2 && k < end - first; k++) {
                factors[to + 2 * k] = -entries[at + k];
                factors[to + 2 * k + 1] = entries[at + stride + k];
                factors[to + BLOCK + 2 * k] = -entries[at + stride + k];
                factors[to + BLOCK + 2 * k + 1] = -entries[at + k];
                entries[at + k] = 0;
                entries[at + stride + k] = 0;
            }
        }
    }

    /** Replaces the factors of the pivots' own rows by the inverse of their block. */
    private void invertPivots(int firstRow, int height) {
        for (int i = 0; i < height; i++) {
            for (int j = 0; j < BLOCK; j++) {
                pivots[i][j] = -factors[(firstRow + i) * BLOCK + j];
                inverse[i][j] = i == j ? 1 : 0;
            }
        }
        for (int k = 0; k < height; k++) {
            int best = k;
            for (int i = k + 1; i < height; i++) {
                best = Math.abs(pivots[i][k]) > Math.abs(pivots[best][k]) ? i : best;
            }
            swap(pivots, k, best);
            swap(inverse, k, best);
            double reciprocal = 1 / pivots[k][k];
            for (int i = 0; i < height; i++) {
                if (i != k) {
                    double factor = pivots[i][k] * reciprocal;
                    subtract(factor, pivots[k], pivots[i]);
                    subtract(factor, inverse[k], inverse[i]);
                }
            }
        }
        for (int i = 0; i < height; i++) {
            double reciprocal = 1 / pivots[i][i];
            for (int j = 0; j < BLOCK; j++) {
                factors[(firstRow + i) * BLOCK + j] = inverse[i][j] * reciprocal;
            }
        }
    }

    private static void subtract(double factor, double[] source, double[] target) {
        for (int j = 0; j < BLOCK; j++) {
            target[j] -= factor * source[j];
        }
    }

    private static void swap(double[][] rows, int first, int second) {
        double[] row = rows[first];
        rows[first] = rows[second];
        rows[second] = row;
    }

    private void copyPivotRows(int first, int height) {
        System.arraycopy(entries, start(first, 0), pivotRows, Simd.ORIGIN, height * stride);
        Arrays.fill(pivotRows, Simd.ORIGIN + height * stride, Simd.ORIGIN + BLOCK * stride, 0);
    }

    private void run(int from, int to) {
        if (to > from) {
            sizes[1] = (to - from) * parts;
            addMultiples.run(entries, start(from, 0), pivotRows, Simd.ORIGIN, factors, from * parts * BLOCK, sizes);
        }
    }
}
