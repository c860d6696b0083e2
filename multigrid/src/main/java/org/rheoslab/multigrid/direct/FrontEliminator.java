package org.rheoslab.multigrid.direct;

import static org.rheoslab.multigrid.direct.DenseKernels.PANEL;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.Workers;

/**
 * Factorises fronts, panel by panel. Gauss-Jordan steps on a copy of the panel's columns choose the pivots and invert
 * their block. A column whose large entries all lie in the border's rows is delayed to the parent front.
 */
final class FrontEliminator {
    /** A pivot is at least this fraction of the largest entry in its column. */
    private static final double THRESHOLD = 0.02;

    /** The diagonal, which needs no exchange of rows, is taken if it is this fraction of the best pivot. */
    private static final double DIAGONAL_PREFERENCE = 0.3;

    /** A column that has shrunk to this fraction of its first size is round-off. */
    private static final double NEGLIGIBLE = 1e-15;

    private final ScaledMatrix matrix;
    private final FrontalMatrix front;
    private final Workers workers;
    private final DenseKernels kernels;
    private final int parts;
    private final IntConsumer updateShare;
    private final double[] multipliers;
    private double[] pivotColumn = DoubleArrays.EMPTY_ARRAY;
    private double[] copy = DoubleArrays.EMPTY_ARRAY;
    private double[] pivotRows = DoubleArrays.EMPTY_ARRAY;
    private int copyStride;
    private int firstCopied;
    private Panel panel = new Panel();

    /** The workers share the large fronts. */
    FrontEliminator(ScaledMatrix matrix, Supplier<DenseKernels> newKernels, Workers workers) {
        this.matrix = matrix;
        this.workers = workers;
        DenseKernels[] kernelsOf = new DenseKernels[workers.count()];
        Arrays.setAll(kernelsOf, part -> newKernels.get());
        kernels = kernelsOf[0];
        parts = kernels.parts;
        front = new FrontalMatrix(matrix, kernels, workers);
        multipliers = new double[(int) kernels.length(PANEL, PANEL)];
        updateShare = part -> update(kernelsOf[part], columnOfShare(part), columnOfShare(part + 1));
    }

    /** Factorises the fronts, and returns the largest order among them. */
    int factorize(FrontSequence sequence) {
        front.reserve(sequence.frontLength());
        sequence.stack().reset(sequence.stackLength());
        int largest = 0;
        for (FrontFactor factor : sequence.factors()) {
            front.assemble(factor);
            largest = Math.max(largest, front.order);
            eliminate(factor);
        }
        return largest;
    }

    /** Frees what only the factorisation of these fronts needs. */
    void release(FrontSequence sequence) {
        front.values = DoubleArrays.EMPTY_ARRAY;
        sequence.stack().values = DoubleArrays.EMPTY_ARRAY;
    }

    private void eliminate(FrontFactor factor) {
        factor.panelCount = 0;
        int border = factor.front.border();
        copy = DoubleArrays.grow(copy, (int) kernels.length(front.order + kernels.lanes, PANEL), 0);
        pivotRows = DoubleArrays.grow(pivotRows, (int) kernels.length(PANEL, front.order), 0);
        pivotColumn = DoubleArrays.grow(pivotColumn, front.stride * parts, 0);
        for (int delayedEnd = border; front.order > delayedEnd; ) {
            Interruption.poll();
            firstCopied = Math.max(delayedEnd, front.order - PANEL);
            int rest = choosePivots(border);
            if (rest < front.order) {
                panel = factor.nextPanel();
                store(rest);
                front.order = rest;
                if (rest < FrontalMatrix.LEAST_SHARED_ORDER) {
                    update(kernels, 0, rest);
                } else {
                    workers.run(updateShare);
                }
            }
            for (int failed = firstCopied; failed < rest; failed++) {
                front.swapColumns(failed, delayedEnd++);
            }
        }
        if (border == 0 && front.order > 0) {
            throw new SingularMatrixException(
                    "the matrix is singular to working precision: unknown " + front.columns[0] + " has no pivot");
        }
        front.leaveSchurComplement(factor);
    }

    /** Moves the pivots that the copied columns yield to the end of the front, and returns where they begin. */
    private int choosePivots(int border) {
        copyStride = kernels.stride(front.order);
        int planes = (front.order - firstCopied) * parts;
        for (int plane = 0; plane < planes; plane++) {
            int at = (firstCopied * parts + plane) * front.stride;
            System.arraycopy(front.values, at, copy, plane * copyStride, copyStride);
        }
        int failedEnd = firstCopied;
        int rest = front.order;
        while (rest > failedEnd) {
            int last = rest - 1;
            int row = pivotRow(last, border);
            if (row < 0) {
                front.swapColumns(last, failedEnd);
                DoubleArrays.swap(copy, copyAt(last), copyAt(failedEnd++), parts * copyStride);
                continue;
            }
            if (row != last) {
                front.swapRows(row, last, front.order);
                FrontalMatrix.swapRows(copy, copyStride, planes, row, last);
            }
            exchange(last);
            rest = last;
        }
        return rest;
    }

    /** Returns the row of the pivot for the last remaining column, or -1. */
    private int pivotRow(int last, int border) {
        int at = copyAt(last);
        int best = last;
        double size = 0;
        for (int row = border; row <= last; row++) {
            if (magnitude(at + row) > size) {
                size = magnitude(at + row);
                best = row;
            }
        }
        if (magnitude(at + last) >= DIAGONAL_PREFERENCE * size && !exceeds(at, border, magnitude(at + last))) {
            return size > NEGLIGIBLE * matrix.columnSize[front.columns[last]] ? last : -1;
        }
        return size > NEGLIGIBLE * matrix.columnSize[front.columns[last]] && !exceeds(at, border, size) ? best : -1;
    }

    private boolean exceeds(int at, int count, double pivotSize) {
        double bound = pivotSize / THRESHOLD;
        for (int i = at; i < at + count; i++) {
            if (magnitude(i) > bound) {
                return true;
            }
        }
        return false;
    }

    private double magnitude(int at) {
        return parts == 1 ? Math.abs(copy[at]) : Math.abs(copy[at]) + Math.abs(copy[at + copyStride]);
    }

    /** Exchanges the roles of an equation and its unknown: one step of in-place inversion, as a rank-one update. */
    private void exchange(int pivot) {
        int at = copyAt(pivot);
        double size = magnitude(at + pivot);
        double re = copy[at + pivot] / size;
        double im = parts == 1 ? 0 : copy[at + copyStride + pivot] / size;
        double scale = 1 / (size * (re * re + im * im));
        double inverseRe = re * scale;
        double inverseIm = -im * scale;
        setNumber(copy, at + pivot, copyStride, 1, 0);
        kernels.pack(front.order, 1, copy, at, copyStride, pivotColumn, 0);
        Arrays.fill(copy, at, at + parts * copyStride, 0);
        copy[at + pivot] = -1;
        int count = front.order - firstCopied;
        for (int column = 0; column < count; column++) {
            int entry = column * parts * copyStride + pivot;
            double a = copy[entry];
            double b = parts == 1 ? 0 : copy[entry + copyStride];
            setNumber(
                    multipliers,
                    column * parts * PANEL,
                    PANEL,
                    a * inverseRe - b * inverseIm,
                    a * inverseIm + b * inverseRe);
            setNumber(copy, entry, copyStride, 0, 0);
        }
        kernels.subtractProduct(front.order, 1, 0, count, pivotColumn, multipliers, copy, copyStride);
    }

    private void setNumber(double[] values, int at, int stride, double re, double im) {
        values[at] = re;
        if (parts == 2) {
            values[at + stride] = im;
        }
    }

    private int copyAt(int column) {
        return (column - firstCopied) * parts * copyStride;
    }

    private void store(int rest) {
        int pivots = front.order - rest;
        panel.pivots = pivots;
        panel.rest = rest;
        panel.rows = copyInto(panel.rows, front.rows);
        panel.columns = copyInto(panel.columns, front.columns);
        panel.values = DoubleArrays.ensureCapacity(panel.values, (int) Panel.length(kernels, rest, pivots), 0);
        for (int plane = 0; plane < rest * parts; plane++) {
            System.arraycopy(front.values, plane * front.stride + rest, pivotRows, plane * PANEL, pivots);
        }
        panel.upperAt = kernels.pack(rest, pivots, copy, copyAt(rest), copyStride, panel.values, 0);
        panel.inverseAt = kernels.pack(pivots, rest, pivotRows, 0, PANEL, panel.values, panel.upperAt);
        kernels.pack(pivots, pivots, copy, copyAt(rest) + rest, copyStride, panel.values, panel.inverseAt);
    }

    private int[] copyInto(int[] old, int[] numbers) {
        int[] kept = IntArrays.ensureCapacity(old, front.order, 0);
        System.arraycopy(numbers, 0, kept, 0, front.order);
        return kept;
    }

    private int columnOfShare(int part) {
        return workers.start(part, DenseKernels.pieces(front.order, kernels.tileColumns)) * kernels.tileColumns;
    }

    private void update(DenseKernels own, int from, int to) {
        own.subtractProduct(front.order, panel.pivots, from, to, panel.values, pivotRows, front.values, front.stride);
    }
}
