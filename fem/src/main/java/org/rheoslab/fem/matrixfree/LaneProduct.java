package org.rheoslab.fem.matrixfree;

import java.util.Arrays;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Program;
import org.rheoslab.core.simd.Simd;

/**
 * The product of one small dense matrix per lane, or its transpose, with several vectors. Matrices are {@code
 * [row][column][lane]} and vectors {@code [vector][entry][lane]}.
 *
 * @deprecated Plumbing of multigrid. {@link LocalMatrices#forEach} gives local matrices to EJML.
 */
@Deprecated
public final class LaneProduct {
    /** How many sums or factors the registers hold with room to spare. */
    private static final int REGISTERS = 12;

    private final int results;
    private final int terms;
    private final int resultStride;
    private final int termStride;
    private final int vectors;
    private final Kernel<double[]> kernel;

    private LaneProduct(Simd simd, int results, int terms, boolean transposed, int vectors) {
        this.results = results;
        this.terms = terms;
        this.vectors = vectors;
        resultStride = transposed ? 1 : terms;
        termStride = transposed ? results : 1;
        kernel = simd.compile("Product", program -> {
            Operand matrix = program.operand();
            Operand x = program.operand();
            Operand y = program.operand();
            if (terms * vectors <= REGISTERS) {
                recordFewTerms(program, matrix, x, y);
                return;
            }
            int block = Math.max(1, Math.min(Math.min(results, 4), REGISTERS / vectors));
            int height = results % 3 == 0 && block > 3 ? 3 : block;
            int rest = results % height;
            program.repeat(results / height, i -> recordRows(program, matrix, x, y, i.times(height), height));
            if (rest > 0) {
                recordRows(program, matrix, x, y, Index.of(results - rest), rest);
            }
        });
    }

    /** Prepares {@code y = A x} for {@code rows} by {@code columns} matrices and so many vectors at a time. */
    public static LaneProduct of(Simd simd, int rows, int columns, int vectors) {
        return new LaneProduct(simd, rows, columns, false, vectors);
    }

    static LaneProduct transposed(Simd simd, int rows, int columns, int vectors) {
        return new LaneProduct(simd, columns, rows, true, vectors);
    }

    /** Multiplies; {@code x} and {@code y} are separate parts of one array. */
    public void multiply(double[] matrix, int matrixAt, double[] scratch, int xAt, int yAt) {
        kernel.run(matrix, matrixAt, scratch, xAt, scratch, yAt, scratch, 0);
    }

    private void recordFewTerms(Program program, Operand matrix, Operand x, Operand y) {
        Lane[][] factors = Tensors.matrix(vectors, terms, (v, j) -> x.get(v * terms + j));
        program.repeat(results, i -> {
            Operand row = matrix.from(i.times(resultStride));
            Lane[] sums = Tensors.apply(factors, Tensors.vector(terms, j -> row.get(j * termStride)));
            for (int v = 0; v < vectors; v++) {
                y.from(i).set(v * results, sums[v]);
            }
        });
    }

    private void recordRows(Program program, Operand matrix, Operand x, Operand y, Index first, int rows) {
        Lane[] sums = program.accumulate(Index.of(terms), program.zeros(rows * vectors), (j, sum) -> {
            Operand column = matrix.from(first.times(resultStride).plus(j.times(termStride)));
            Lane[] entries = Tensors.vector(rows, i -> column.get(i * resultStride));
            Lane[] factors = Tensors.vector(vectors, v -> x.from(j).get(v * terms));
            Arrays.setAll(sum, k -> sum[k].plus(entries[k % rows].times(factors[k / rows])));
            return sum;
        });
        for (int k = 0; k < sums.length; k++) {
            y.from(first).set(k / rows * results + k % rows, sums[k]);
        }
    }
}
