package org.rheoslab.multigrid.smoothing;

import java.util.Arrays;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Program;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.Tensors;

/**
 * Gauss-Jordan inversion in place of one real or complex matrix per lane, {@code [row][column][part][lane]} from
 * {@link Simd#ORIGIN} on.
 *
 * <p>Lanes cannot pivot apart, so none does; the result is then independent of how rows and columns are scaled. Pivots
 * are taken in blocks, so that a large matrix passes through the cache less often. For one thread.
 */
final class PatchInversion {
    private final int parts;
    private final int block;
    private final Kernel<double[]> scaleRow;
    private final Kernel<double[]> eliminateOne;
    private final Kernel<double[]> eliminateBlock;

    /** Works on two rows at once, which halves the loads of the pivot rows. */
    private final Kernel<double[]> eliminateBlockInPairs;

    /** The order of the matrix, the first pivot, the first row to work on and the number of rows. */
    private final int[] sizes = new int[4];

    PatchInversion(Simd simd, int parts) {
        this.parts = parts;
        block = parts == 1 ? 6 : 3;
        scaleRow = simd.compile("PatchPivot", this::recordScaling);
        eliminateOne = simd.compile("PatchElimination", program -> recordElimination(program, 1, 1));
        eliminateBlock = simd.compile("PatchElimination", program -> recordElimination(program, block, 1));
        eliminateBlockInPairs = simd.compile("PatchElimination", program -> recordElimination(program, block, 2));
    }

    void invert(double[] matrix, int order) {
        sizes[0] = order;
        for (int first = 0; first < order; first += block) {
            int end = Math.min(first + block, order);
            boolean whole = end - first == block;
            for (int pivot = first; pivot < end; pivot++) {
                run(scaleRow, matrix, pivot, 0, 1);
                run(eliminateOne, matrix, pivot, whole ? first : 0, pivot);
                run(eliminateOne, matrix, pivot, pivot + 1, end);
            }
            if (whole) {
                eliminateBlock(matrix, first, 0, first);
                eliminateBlock(matrix, first, end, order);
            }
        }
    }

    private void eliminateBlock(double[] matrix, int firstPivot, int fromRow, int toRow) {
        int pairs = (toRow - fromRow) / 2;
        run(eliminateBlockInPairs, matrix, firstPivot, fromRow, fromRow + pairs);
        run(eliminateBlock, matrix, firstPivot, fromRow + 2 * pairs, toRow);
    }

    private void run(Kernel<double[]> kernel, double[] matrix, int pivot, int fromRow, int toRow) {
        if (toRow > fromRow) {
            sizes[1] = pivot;
            sizes[2] = fromRow;
            sizes[3] = toRow - fromRow;
            kernel.run(matrix, Simd.ORIGIN, matrix, 0, matrix, 0, sizes);
        }
    }

    private void recordScaling(Program program) {
        Operand matrix = program.operand();
        Index order = program.size();
        Index pivot = program.size();
        Operand row = entry(matrix, pivot.times(order));
        Lane[] value = entry(row, pivot).get(0, parts);
        Lane[] conjugate = Tensors.vector(parts, part -> part == 0 ? value[0] : value[1].negated());
        Factor inverse = new Factor(Tensors.scale(program.constant(1).over(Tensors.dot(value, value)), conjugate));
        program.repeat(
                order,
                j -> entry(row, j)
                        .set(
                                0,
                                inverse.addProduct(
                                        program.zeros(parts), entry(row, j).get(0, parts))));
        entry(row, pivot).set(0, inverse.value);
    }

    private void recordElimination(Program program, int pivots, int height) {
        Operand matrix = program.operand();
        Index order = program.size();
        Index firstPivot = program.size();
        Index firstRow = program.size();
        program.repeat(program.size(), i -> {
            Operand[] rows = new Operand[height];
            Factor[][] factors = new Factor[height][pivots];
            for (int r = 0; r < height; r++) {
                rows[r] = entry(matrix, firstRow.plus(i.times(height)).plus(r).times(order));
                for (int k = 0; k < pivots; k++) {
                    Operand factor = entry(rows[r], firstPivot.plus(k));
                    factors[r][k] = new Factor(Tensors.scale(program.constant(-1), factor.get(0, parts)));
                    factor.set(0, program.zeros(parts));
                }
            }
            program.repeat(order, j -> {
                Lane[][] sums = new Lane[height][];
                Arrays.setAll(sums, r -> entry(rows[r], j).get(0, parts));
                for (int k = 0; k < pivots; k++) {
                    Lane[] pivotEntry = entry(entry(matrix, firstPivot.plus(k).times(order)), j)
                            .get(0, parts);
                    for (int r = 0; r < height; r++) {
                        sums[r] = factors[r][k].addProduct(sums[r], pivotEntry);
                    }
                }
                for (int r = 0; r < height; r++) {
                    entry(rows[r], j).set(0, sums[r]);
                }
            });
        });
    }

    private Operand entry(Operand numbers, Index index) {
        return numbers.from(index.times(parts));
    }

    /** A real or complex number to multiply with. */
    private record Factor(Lane[] value, Lane minusLastPart) {
        Factor(Lane[] value) {
            this(value, value[value.length - 1].negated());
        }

        Lane[] addProduct(Lane[] sum, Lane[] other) {
            Lane[] result = Tensors.addScaled(sum, value[0], other);
            return value.length == 1
                    ? result
                    : new Lane[] {
                        result[0].plus(minusLastPart.times(other[1])), result[1].plus(value[1].times(other[0]))
                    };
        }
    }
}
