package org.rheoslab.multigrid.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Program;
import org.rheoslab.core.simd.Simd;

/** Forms {@code P^T A P} for a small dense {@code A} and a {@code P} of few columns, most of whose entries are not zero. For one thread. */
public final class DenseProjection {
    /** A product works on so many rows, and on so many slots of each, at a time. */
    static final int ROWS = 4;

    private static final int SLOTS = 2;

    private final int lanes;
    private final Kernel<double[]> product;
    private final int[] sizes = new int[6];

    /** {@code P} by rows, which are {@link #stride} apart, as are those of the products. */
    private double[] weights = {};

    private double[] half = {};
    private double[] result = {};
    private int rows;
    private int stride;

    /** Compiles the kernel. */
    public DenseProjection(Simd simd) {
        lanes = simd.lanes();
        product = simd.compile("DenseProduct", DenseProjection::recordProduct);
    }

    /** Begins a zero {@code P} with so many rows and columns. */
    public void begin(int rowCount, int columnCount) {
        rows = rowCount;
        stride = groups(columnCount, Math.max(ROWS, SLOTS * lanes)) * Math.max(ROWS, SLOTS * lanes);
        weights = DoubleArrays.grow(weights, Simd.ORIGIN + rows * stride, 0);
        Arrays.fill(weights, 0, Simd.ORIGIN + rows * stride, 0);
    }

    /** Sets an entry of {@code P}. */
    public void set(int row, int column, double weight) {
        weights[Simd.ORIGIN + row * stride + column] = weight;
    }

    /** Returns the first rows of the product for a matrix given by rows, in an array that the next call overwrites. */
    public double[] project(double[] matrix, int resultRows) {
        int padded = groups(rows, ROWS) * ROWS;
        half = DoubleArrays.grow(half, Simd.ORIGIN + padded * stride, 0);
        result = DoubleArrays.grow(result, Simd.ORIGIN + stride * stride, 0);
        // The last group reads on past the end, into rows that are never used.
        multiply(DoubleArrays.ensureCapacity(matrix, padded * rows), 0, rows, rows, 1, weights, half);
        multiply(weights, Simd.ORIGIN, resultRows, 1, stride, half, result);
        return result;
    }

    /** Returns where a row of the last product begins. */
    public int start(int row) {
        return Simd.ORIGIN + row * stride;
    }

    private void multiply(
            double[] left, int at, int height, int rowStep, int columnStep, double[] right, double[] target) {
        sizes[0] = groups(height, ROWS);
        sizes[1] = stride / (SLOTS * lanes);
        sizes[2] = rows;
        sizes[3] = rowStep;
        sizes[4] = columnStep;
        sizes[5] = stride / lanes;
        product.run(left, at, right, Simd.ORIGIN, target, Simd.ORIGIN, sizes);
    }

    private static void recordProduct(Program program) {
        Operand left = program.operand();
        Operand right = program.operand();
        Operand target = program.operand();
        Index rowGroups = program.size();
        Index slotGroups = program.size();
        Index depth = program.size();
        Index rowStep = program.size();
        Index columnStep = program.size();
        Index slots = program.size();
        program.repeat(
                rowGroups,
                i -> program.repeat(slotGroups, j -> {
                    Lane[] sums = program.accumulate(depth, program.zeros(ROWS * SLOTS), (k, sum) -> {
                        Lane[] row =
                                right.from(k.times(slots).plus(j.times(SLOTS))).get(0, SLOTS);
                        for (int r = 0; r < ROWS; r++) {
                            Lane factor = left.broadcast(
                                    i.times(ROWS).plus(r).times(rowStep).plus(k.times(columnStep)));
                            for (int s = 0; s < SLOTS; s++) {
                                sum[r * SLOTS + s] = sum[r * SLOTS + s].plus(factor.times(row[s]));
                            }
                        }
                        return sum;
                    });
                    for (int r = 0; r < ROWS; r++) {
                        target.from(i.times(ROWS).plus(r).times(slots).plus(j.times(SLOTS)))
                                .set(0, Arrays.copyOfRange(sums, r * SLOTS, (r + 1) * SLOTS));
                    }
                }));
    }

    private static int groups(int count, int size) {
        return (count + size - 1) / size;
    }
}
