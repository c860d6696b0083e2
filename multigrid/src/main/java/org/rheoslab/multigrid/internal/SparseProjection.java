package org.rheoslab.multigrid.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.Tensors;

/**
 * Forms {@code P^T A P} for a small dense {@code A} and a sparse {@code P}. Each of the two products combines whole rows,
 * which is what SIMD lanes can do, so the result comes out transposed. For one thread.
 */
public final class SparseProjection {
    /** So many rows are combined in one pass over the target row. */
    private static final int GROUP = 4;

    private final int lanes;
    private final Kernel<double[]> combine;

    /** The number of slots in a row, and where each row of a group begins. */
    private final int[] sizes = new int[1 + GROUP];

    // Column c of P has its entries from c * capacity on.
    private int capacity;
    private int[] counts = {};
    private int[] rows = {};
    private double[] weights = {};

    private double[] zeros = {};
    private double[] half = {};
    private double[] transposed = {};
    private double[] result = {};
    private int fineSize;
    private int coarseSize;
    private int stride;

    /** Compiles the kernel. */
    public SparseProjection(Simd simd) {
        lanes = simd.lanes();
        combine = simd.compile("RowCombination", program -> {
            Operand factors = program.operand();
            Operand source = program.operand();
            Operand start = program.operand();
            Operand target = program.operand();
            Index slots = program.size();
            List<Operand> group = Stream.generate(() -> source.fromElement(program.size()))
                    .limit(GROUP)
                    .toList();
            Lane[] weight = Tensors.vector(GROUP, factors::broadcast);
            program.repeat(slots, slot -> {
                Lane sum = start.get(slot);
                for (int k = 0; k < GROUP; k++) {
                    sum = sum.plus(weight[k].times(group.get(k).get(slot)));
                }
                target.set(slot, sum);
            });
        });
    }

    /** Begins a zero {@code P} with so many rows and columns. */
    public void begin(int rowCount, int columnCount) {
        coarseSize = columnCount;
        fineSize = rowCount;
        capacity = roundUp(rowCount, GROUP);
        counts = IntArrays.grow(counts, columnCount, 0);
        rows = IntArrays.grow(rows, columnCount * capacity, 0);
        weights = DoubleArrays.grow(weights, columnCount * capacity, 0);
        Arrays.fill(counts, 0, columnCount, 0);
    }

    /** Sets an entry of {@code P} that has not been set yet. */
    public void set(int row, int column, double weight) {
        int at = column * capacity + counts[column]++;
        rows[at] = row;
        weights[at] = weight;
    }

    /**
     * Returns the product for a matrix given by rows. Its entry {@code (i, j)}
     * is at {@code i + j * stride()}, in an array that the next call overwrites.
     */
    public double[] project(double[] matrix) {
        int width = roundUp(fineSize, lanes);
        stride = roundUp(coarseSize, lanes);
        zeros = DoubleArrays.grow(zeros, Math.max(width, stride), 0);
        half = DoubleArrays.grow(half, coarseSize * width, 0);
        transposed = DoubleArrays.grow(transposed, fineSize * stride, 0);
        result = DoubleArrays.grow(result, coarseSize * stride, 0);
        for (int column = 0; column < coarseSize; column++) {
            while (counts[column] == 0 || counts[column] % GROUP != 0) {
                set(0, column, 0);
            }
        }
        // The last slot of a row reads on past its end, into lanes that are never used.
        multiply(DoubleArrays.ensureCapacity(matrix, fineSize * fineSize + lanes), fineSize, half, width);
        for (int i = 0; i < coarseSize; i++) {
            for (int j = 0; j < fineSize; j++) {
                transposed[j * stride + i] = half[i * width + j];
            }
        }
        multiply(transposed, stride, result, stride);
        return result;
    }

    /** Writes the product for a given {@code P} into {@code target}, which it reshapes. */
    public DMatrixRMaj project(DMatrixRMaj matrix, SparseMatrix weights, DMatrixRMaj target) {
        begin(weights.rowCount(), weights.columnCount());
        for (int row = 0; row < fineSize; row++) {
            for (int at = weights.rowStart()[row]; at < weights.rowStart()[row + 1]; at++) {
                set(row, weights.columns()[at], weights.values()[at]);
            }
        }
        double[] product = project(matrix.data);
        target.reshape(coarseSize, coarseSize);
        for (int i = 0; i < coarseSize; i++) {
            for (int j = 0; j < coarseSize; j++) {
                target.data[i * coarseSize + j] = product[i + j * stride];
            }
        }
        return target;
    }

    /** Returns the distance between the columns of the last product. */
    public int stride() {
        return stride;
    }

    /** Sets {@code target = P^T source}. */
    private void multiply(double[] source, int sourceStride, double[] target, int targetStride) {
        sizes[0] = targetStride / lanes;
        for (int column = 0; column < coarseSize; column++) {
            int first = column * capacity;
            int to = column * targetStride;
            for (int at = first; at < first + counts[column]; at += GROUP) {
                for (int k = 0; k < GROUP; k++) {
                    sizes[1 + k] = rows[at + k] * sourceStride;
                }
                combine.run(
                        weights, at, source, 0, at == first ? zeros : target, at == first ? 0 : to, target, to, sizes);
            }
        }
    }

    private static int roundUp(int count, int unit) {
        return (count + unit - 1) / unit * unit;
    }
}
