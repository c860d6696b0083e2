package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.rheoslab.core.Require;
import org.rheoslab.core.Workers;

/**
 * The dense matrix of one front at a time. Unknowns are eliminated from the last one down, so that what remains always
 * begins at row and column 0 and the kernels' padding falls on what is no longer needed.
 */
final class FrontalMatrix {
    /** Below this order, waking other threads costs more than they save. */
    static final int LEAST_SHARED_ORDER = 192;

    double[] values = DoubleArrays.EMPTY_ARRAY;
    int stride;

    /** The order of what remains. */
    int order;

    int[] rows = IntArrays.EMPTY_ARRAY;
    int[] columns = IntArrays.EMPTY_ARRAY;

    private final ScaledMatrix matrix;
    private final DenseKernels kernels;
    private final int parts;
    private final Workers workers;
    private final int[] rowPlace;
    private final int[] columnPlace;
    private int[] childRowPlace = IntArrays.EMPTY_ARRAY;
    private FrontFactor[] children = {};
    private int child;
    private final IntConsumer addChildShare;

    FrontalMatrix(ScaledMatrix matrix, DenseKernels kernels, Workers workers) {
        this.matrix = matrix;
        this.kernels = kernels;
        this.workers = workers;
        parts = kernels.parts;
        rowPlace = new int[matrix.rowScale.length];
        columnPlace = new int[matrix.rowScale.length];
        addChildShare = part -> {
            FrontFactor source = children[child];
            addColumns(source, workers.start(part, source.rest), workers.start(part + 1, source.rest));
        };
    }

    int reserve(long length) {
        values = DoubleArrays.ensureCapacity(values, Require.arrayLength("the direct solver's front", length), 0);
        return (int) length;
    }

    /** Sums the front's own entries and its children's Schur complements, which leave the stack. */
    void assemble(FrontFactor factor) {
        listUnknowns(factor);
        int length = reserve(kernels.length(order, order));
        Arrays.fill(values, 0, length, 0);
        addEntries(factor.front);
        children = factor.children;
        for (child = 0; child < children.length; child++) {
            FrontFactor source = children[child];
            childRowPlace = IntArrays.grow(childRowPlace, source.rest, 0);
            for (int i = 0; i < source.rest; i++) {
                childRowPlace[i] = rowPlace[source.rows[i]];
            }
            if (source.rest < LEAST_SHARED_ORDER) {
                addColumns(source, 0, source.rest);
            } else {
                workers.run(addChildShare);
            }
            if (source.stack == factor.stack) {
                source.stack.top = Math.min(source.stack.top, source.schurAt);
            }
        }
    }

    /** Puts what remains on the stack. */
    void leaveSchurComplement(FrontFactor factor) {
        factor.rest = order;
        factor.schurAt = factor.stack.push((long) order * order * parts);
        for (int plane = 0; plane < order * parts; plane++) {
            System.arraycopy(values, plane * stride, factor.stack.values, factor.schurAt + plane * order, order);
        }
    }

    void swapRows(int first, int second, int columnCount) {
        IntArrays.swap(rows, first, second);
        swapRows(values, stride, columnCount * parts, first, second);
    }

    void swapColumns(int first, int second) {
        IntArrays.swap(columns, first, second);
        DoubleArrays.swap(values, first * parts * stride, second * parts * stride, parts * stride);
    }

    static void swapRows(double[] values, int stride, int planes, int first, int second) {
        for (int plane = 0; plane < planes; plane++) {
            DoubleArrays.swap(values, plane * stride + first, plane * stride + second);
        }
    }

    private void listUnknowns(FrontFactor factor) {
        int[] unknowns = factor.front.unknowns();
        int border = factor.front.border();
        order = unknowns.length;
        for (FrontFactor source : factor.children) {
            order += source.rest - source.front.border();
        }
        rows = IntArrays.ensureCapacity(factor.rows, order, 0);
        columns = IntArrays.ensureCapacity(factor.columns, order, 0);
        factor.rows = rows;
        factor.columns = columns;
        int next = border;
        for (FrontFactor source : factor.children) {
            for (int i = source.front.border(); i < source.rest; i++) {
                rows[next] = source.rows[i];
                columns[next++] = source.columns[i];
            }
        }
        for (int i = 0; i < unknowns.length; i++) {
            int place = i < border ? i : next++;
            rows[place] = unknowns[unknowns.length - 1 - i];
            columns[place] = rows[place];
        }
        stride = kernels.stride(order);
        for (int i = 0; i < order; i++) {
            rowPlace[rows[i]] = i;
            columnPlace[columns[i]] = i * parts * stride;
        }
    }

    private void addEntries(Front front) {
        int[] runs = front.entryRuns().elements();
        int[] entryColumns = matrix.columns;
        for (int part = 0; part < parts; part++) {
            double[] entries = matrix.values[part];
            for (int run = 0; run < front.entryRuns().size(); run += 3) {
                int at = rowPlace[runs[run]] + part * stride;
                double scale = matrix.rowScale[runs[run]];
                for (int entry = runs[run + 1]; entry < runs[run + 2]; entry++) {
                    values[at + columnPlace[entryColumns[entry]]] = scale * entries[entry];
                }
            }
        }
    }

    private void addColumns(FrontFactor source, int from, int to) {
        double[] target = values;
        double[] schur = source.stack.values;
        int[] place = childRowPlace;
        int count = source.rest;
        for (int plane = from * parts; plane < to * parts; plane++) {
            int at = columnPlace[source.columns[plane / parts]] + plane % parts * stride;
            int schurAt = source.schurAt + plane * count;
            for (int i = 0; i < count; i++) {
                target[at + place[i]] += schur[schurAt + i];
            }
        }
    }
}
