package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Program;
import org.rheoslab.core.simd.Simd;

/** Chooses a panel's pivots in the last rows and columns of a front, and inverts their block by Gauss-Jordan steps in {@code double}. */
final class PivotBlock<A> {
    private static final int PANEL = DenseKernels.PANEL;

    /** A pivot is at least this, or this fraction of its column if that has become smaller than 1. */
    private static final double THRESHOLD = 0.02;

    /** Where the growth is bounded, this holds for all but a panel's first pivot, since they cannot be sought outside its block. */
    private static final double CAREFUL_THRESHOLD = 0.1;

    /** The diagonal, which needs no exchange of rows, is taken if it is this fraction of the best pivot. */
    private static final double DIAGONAL_PREFERENCE = 0.3;

    /** The least pivot so far. */
    double leastPivot;

    private final FrontalMatrix<A> front;

    private final Kernel<double[]> addOuterProduct;
    private final int lanes;

    /** The number of columns, and of slots in each. */
    private final int[] sizes = new int[2];

    /** The block as {@code [column][part][row]}. Row and column {@code i} are those with the number {@code first + i} in the front. */
    private final double[] block = new double[Simd.ORIGIN + PANEL * 2 * PANEL];

    private final double[] pivotColumn = new double[Simd.ORIGIN + 2 * PANEL];
    private final double[] pivotRow = new double[2 * PANEL];
    private final int parts;
    private int first;
    private int size;
    private double threshold;

    PivotBlock(FrontalMatrix<A> front, Simd simd) {
        this.front = front;
        parts = front.parts;
        lanes = simd.lanes();
        addOuterProduct = simd.compile("OuterProduct", this::recordOuterProduct);
    }

    /** Returns whether the last column has a pivot in any row from {@code border} on, which it then moves to the last row. */
    boolean startsWithLastColumn(int border, double mostGrowth) {
        int last = front.order - 1;
        double columnSize = front.columnSize(last);
        if (!(columnSize > front.numbers.negligible && Double.isFinite(columnSize))) {
            throw new SingularMatrixException(
                    "the matrix is singular to working precision: unknown " + front.columns[last] + " has no pivot");
        }
        double least = columnSize / mostGrowth;
        threshold = THRESHOLD;
        if (front.magnitude(last, last) >= Math.max(DIAGONAL_PREFERENCE, least)) {
            return true;
        }
        int best = last;
        for (int row = border; row < last; row++) {
            best = front.magnitude(row, last) > front.magnitude(best, last) ? row : best;
        }
        if (!(front.magnitude(best, last) >= least && suffices(front.magnitude(best, last), last))) {
            return false;
        }
        front.swapRows(best, last);
        return true;
    }

    /**
     * Moves as many pivots as it finds, from a column on, to the end of the front, and returns their number. The first is
     * that of {@link #startsWithLastColumn}.
     */
    int choose(int firstCandidate, double mostGrowth) {
        threshold = mostGrowth < Double.POSITIVE_INFINITY ? CAREFUL_THRESHOLD : THRESHOLD;
        first = Math.max(firstCandidate, front.order - PANEL);
        size = front.order - first;
        sizes[0] = size;
        sizes[1] = DenseKernels.pieces(size, lanes);
        for (int plane = 0; plane < size * parts; plane++) {
            read(front.start(first) + plane * front.stride + first, Simd.ORIGIN + plane * PANEL);
        }
        int last = size - 1;
        exchange(last--);
        for (int failedEnd = 0; last >= failedEnd; ) {
            int row = pivotRow(last);
            if (row < 0) {
                swapColumns(last, failedEnd);
                swapRows(last, failedEnd++);
            } else {
                swapRows(row, last);
                exchange(last--);
            }
        }
        return size - 1 - last;
    }

    /** Writes a multiple of the inverse of the pivots' block. */
    void writeInverse(int pivots, double factor, A target, int at, int stride) {
        for (int plane = 0; plane < pivots * parts; plane++) {
            front.numbers.precision.store(
                    factor,
                    block,
                    start(size - pivots) + plane * PANEL + size - pivots,
                    1,
                    target,
                    at + plane * stride,
                    1,
                    pivots);
        }
    }

    private void read(int from, int to) {
        for (int row = 0; row < size; row++) {
            block[to + row] = front.numbers.get(front.values, from + row);
        }
        Arrays.fill(block, to + size, to + sizes[1] * lanes, 0);
    }

    private int start(int column) {
        return Simd.ORIGIN + column * parts * PANEL;
    }

    /** Returns the row of the pivot for the last remaining column, or -1. */
    private int pivotRow(int last) {
        double diagonal = magnitude(last, last);
        if (diagonal >= DIAGONAL_PREFERENCE) {
            return last;
        }
        int best = last;
        for (int row = 0; row < last; row++) {
            best = magnitude(row, last) > magnitude(best, last) ? row : best;
        }
        if (diagonal >= DIAGONAL_PREFERENCE * magnitude(best, last) && suffices(diagonal, first + last)) {
            return last;
        }
        return best != last && suffices(magnitude(best, last), first + last) ? best : -1;
    }

    /** The front's column lacks this panel's updates. If it fails for that reason, the next panel takes it. */
    private boolean suffices(double pivot, int column) {
        return pivot >= threshold
                || (pivot > front.numbers.negligible && pivot >= threshold * front.columnSize(column));
    }

    private double magnitude(int row, int column) {
        return Math.abs(block[start(column) + row]) + (parts == 1 ? 0 : Math.abs(block[start(column) + PANEL + row]));
    }

    /** Exchanges the roles of an equation and its unknown: one step of inversion in place. */
    private void exchange(int pivot) {
        leastPivot = Math.min(leastPivot, magnitude(pivot, pivot));
        int at = start(pivot);
        double re = block[at + pivot];
        double im = parts == 1 ? 0 : block[at + PANEL + pivot];
        double scale = 1 / (re * re + im * im);
        // The pivot's column becomes minus itself over the pivot, with one over the pivot in the pivot's row.
        System.arraycopy(block, at, pivotColumn, Simd.ORIGIN, (parts - 1) * PANEL + sizes[1] * lanes);
        for (int part = 0; part < parts; part++) {
            pivotColumn[Simd.ORIGIN + part * PANEL + pivot] = part - 1;
            Arrays.fill(block, at + part * PANEL, at + part * PANEL + size, 0);
        }
        block[at + pivot] = 1;
        takePivotRow(pivot, -re * scale, im * scale);
        addOuterProduct.run(pivotColumn, Simd.ORIGIN, pivotRow, 0, block, Simd.ORIGIN, sizes);
    }

    /** Moves the row out of the block, times a number. */
    private void takePivotRow(int pivot, double re, double im) {
        for (int column = 0, at = Simd.ORIGIN + pivot; parts == 1 && column < size; column++, at += PANEL) {
            pivotRow[column] = re * block[at];
            block[at] = 0;
        }
        for (int column = 0, at = Simd.ORIGIN + pivot; parts == 2 && column < size; column++, at += 2 * PANEL) {
            pivotRow[2 * column] = re * block[at] - im * block[at + PANEL];
            pivotRow[2 * column + 1] = re * block[at + PANEL] + im * block[at];
            block[at] = 0;
            block[at + PANEL] = 0;
        }
    }

    private void recordOuterProduct(Program program) {
        Operand column = program.operand();
        Operand row = program.operand();
        Operand target = program.operand();
        Index columns = program.size();
        Index slots = program.size();
        int plane = PANEL / lanes;
        program.repeat(slots, slot -> {
            Lane re = column.get(slot);
            Lane im = parts == 1 ? program.constant(0) : column.from(slot).get(plane);
            Lane minusIm = im.negated();
            program.repeat(columns, j -> {
                Operand entry = target.from(j.times(parts * plane).plus(slot));
                Lane a = row.broadcast(j.times(parts));
                Lane b = parts == 1
                        ? program.constant(0)
                        : row.broadcast(j.times(parts).plus(1));
                entry.set(0, entry.get(0).plus(re.times(a)).plus(minusIm.times(b)));
                if (parts == 2) {
                    entry.set(plane, entry.get(plane).plus(im.times(a)).plus(re.times(b)));
                }
            });
        });
    }

    private void swapRows(int a, int b) {
        if (a != b) {
            front.swapRows(first + a, first + b);
            for (int at = start(0); at < start(size); at += PANEL) {
                DoubleArrays.swap(block, at + a, at + b);
            }
        }
    }

    private void swapColumns(int a, int b) {
        front.swapColumns(first + a, first + b);
        DoubleArrays.swap(block, start(a), start(b), parts * PANEL);
    }
}
