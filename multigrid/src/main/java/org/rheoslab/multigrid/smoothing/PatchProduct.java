package org.rheoslab.multigrid.smoothing;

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
 * The product {@code y = A x} with one real or complex matrix per lane. Vectors are {@code [part][entry][lane]}. The
 * matrix is stored in strips of rows, {@code [strip][column][row][part][lane]}, so it is read in one stream while several
 * sums grow at once.
 */
final class PatchProduct {
    private static final int STRIP = 3;

    private PatchProduct() {}

    /** Returns the slot of an entry's first part. */
    static int slot(int order, int parts, int row, int column) {
        int first = row - row % STRIP;
        return (first * order + column * Math.min(STRIP, order - first) + row - first) * parts;
    }

    /** Compiles the product, with the operands {@code A}, {@code x} and {@code y}. A packed entry has both parts in one slot. */
    static <A> Kernel<A> compile(Simd simd, Precision<A> precision, int order, int parts, boolean packed) {
        return simd.compile("PatchProduct", precision, program -> {
            Operand matrix = program.operand();
            Operand x = program.operand();
            Operand y = program.operand();
            program.repeat(
                    order / STRIP,
                    strip -> recordStrip(program, matrix, x, y, order, parts, packed, strip.times(STRIP), STRIP));
            if (order % STRIP > 0) {
                recordStrip(
                        program, matrix, x, y, order, parts, packed, Index.of(order - order % STRIP), order % STRIP);
            }
        });
    }

    private static void recordStrip(
            Program program,
            Operand matrix,
            Operand x,
            Operand y,
            int order,
            int parts,
            boolean packed,
            Index first,
            int rows) {
        int pairs = parts * parts;
        Lane[] sums = program.accumulate(Index.of(order), program.zeros(rows * pairs), (column, sum) -> {
            int slots = packed ? 1 : parts;
            Lane[] stored = matrix.from(first.times(order * slots).plus(column.times(rows * slots)))
                    .get(0, rows * slots);
            Lane[] entries = packed
                    ? Tensors.vector(2 * rows, i -> i % 2 == 0 ? stored[i / 2] : stored[i / 2].secondOfPair())
                    : stored;
            Lane[] value = Tensors.vector(parts, part -> x.from(column).get(part * order));
            Arrays.setAll(sum, i -> sum[i].plus(entries[i / parts].times(value[i % parts])));
            return sum;
        });
        for (int row = 0; row < rows; row++) {
            int at = row * pairs;
            y.from(first).set(row, parts == 1 ? sums[at] : sums[at].minus(sums[at + 3]));
            if (parts == 2) {
                y.from(first).set(order + row, sums[at + 1].plus(sums[at + 2]));
            }
        }
    }
}
