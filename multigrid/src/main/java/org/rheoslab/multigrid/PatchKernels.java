package org.rheoslab.multigrid;

import java.util.Arrays;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Precision;
import org.rheoslab.core.simd.Program;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.Tensors;

/**
 * Dense algebra with one real or complex matrix per lane. A number has one or two parts; a matrix is
 * {@code [row][column][part][lane]} and a vector {@code [part][entry][lane]}. The one size is the number of rows.
 */
final class PatchKernels {
    private PatchKernels() {}

    /** Compiles {@code y = A x}, with operands {@code A}, {@code x} and {@code y}. */
    static <A> Kernel<A> product(Simd simd, Precision<A> precision, int parts) {
        return simd.compile("PatchProduct", precision, program -> {
            Operand matrix = program.operand();
            Operand x = program.operand();
            Operand y = program.operand();
            Index n = program.size();
            program.repeat(n, row -> {
                // A sum for each pair of parts keeps the multiply-adds independent.
                Lane[] sums = program.accumulate(n, program.zeros(parts * parts), (column, sum) -> {
                    Lane[] entry = entry(matrix, n, row, column, parts).get(0, parts);
                    Lane[] value = Tensors.vector(parts, part -> x.get(n.times(part).plus(column)));
                    Arrays.setAll(sum, i -> sum[i].plus(entry[i / parts].times(value[i % parts])));
                    return sum;
                });
                y.set(row, parts == 1 ? sums[0] : sums[0].minus(sums[3]));
                if (parts == 2) {
                    y.set(n.plus(row), sums[1].plus(sums[2]));
                }
            });
        });
    }

    /**
     * Compiles Gauss-Jordan inversion in place, with operands the matrix and room for one row. Lanes cannot pivot
     * apart, so none does; the result is then independent of how rows and columns are scaled.
     */
    static Kernel<double[]> inversion(Simd simd, int parts) {
        return simd.compile("PatchInversion", program -> {
            Operand matrix = program.operand();
            Operand pivotRow = program.operand();
            Index n = program.size();
            program.repeat(n, k -> {
                Lane[] pivot = entry(matrix, n, k, k, parts).get(0, parts);
                Lane[] inverse = Tensors.scale(program.constant(1).over(Tensors.dot(pivot, pivot)), conjugate(pivot));
                program.repeat(n, j -> pivotRow.from(j.times(parts))
                        .set(0, addProduct(program.zeros(parts), inverse, entry(matrix, n, k, j, parts).get(0, parts))));
                pivotRow.from(k.times(parts)).set(0, inverse);
                program.repeat(n, i -> eliminate(program, entry(matrix, n, i, Index.of(0), parts), pivotRow, n, k, parts));
                program.repeat(n.times(parts), j -> entry(matrix, n, k, Index.of(0), parts).set(j, pivotRow.get(j)));
            });
        });
    }

    private static void eliminate(Program program, Operand row, Operand pivotRow, Index n, Index k, int parts) {
        Lane[] factor = Tensors.scale(program.constant(-1), row.from(k.times(parts)).get(0, parts));
        Lane turned = factor[parts - 1].negated();
        row.from(k.times(parts)).set(0, program.zeros(parts));
        program.repeat(n, j -> {
            Operand target = row.from(j.times(parts));
            target.set(0, addProduct(target.get(0, parts), factor, turned, pivotRow.from(j.times(parts)).get(0, parts)));
        });
    }

    private static Operand entry(Operand matrix, Index n, Index row, Index column, int parts) {
        return matrix.from(row.times(n).plus(column).times(parts));
    }

    private static Lane[] conjugate(Lane[] z) {
        return Tensors.vector(z.length, part -> part == 0 ? z[0] : z[1].negated());
    }

    private static Lane[] addProduct(Lane[] sum, Lane[] a, Lane[] b) {
        return addProduct(sum, a, a[a.length - 1].negated(), b);
    }

    private static Lane[] addProduct(Lane[] sum, Lane[] a, Lane minusImaginaryOfA, Lane[] b) {
        Lane[] result = Tensors.addScaled(sum, a[0], b);
        return a.length == 1
                ? result
                : new Lane[] {result[0].plus(minusImaginaryOfA.times(b[1])), result[1].plus(a[1].times(b[0]))};
    }
}
