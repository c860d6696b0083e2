package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.rheoslab.core.Workers;

/**
 * The dense matrix of one front at a time. Unknowns are eliminated from the last one down, so that what remains always
 * begins at row and column 0 and the kernels' padding falls on what is no longer needed.
 */
final class FrontalMatrix<A> {
    /** Below this order, waking other threads costs more than they save. */
    static final int LEAST_SHARED_ORDER = 192;

    final Numbers<A> numbers;
    final int parts;
    A values;
    int stride;

    /** The order of what remains. */
    int order;

    int[] rows = IntArrays.EMPTY_ARRAY;
    int[] columns = IntArrays.EMPTY_ARRAY;

    /** The entry of an equation and an unknown of this front is at the sum of their places. */
    final int[] rowPlace;

    final int[] columnPlace;

    /** The places of the rows of the child that is being added. */
    private int[] blockPlaces = IntArrays.EMPTY_ARRAY;

    private final DenseKernels<A> kernels;
    private final Workers workers;
    private final IntConsumer addChildShare;
    private List<FrontFactor<A>> children = List.of();
    private int child;

    FrontalMatrix(int unknowns, DenseKernels<A> kernels, Workers workers) {
        this.kernels = kernels;
        this.workers = workers;
        numbers = kernels.numbers;
        parts = kernels.parts;
        values = numbers.precision.newArray(0);
        rowPlace = new int[unknowns];
        columnPlace = new int[unknowns];
        addChildShare = part -> {
            FrontFactor<A> source = children.get(child);
            addColumns(source, workers.start(part, source.rest), workers.start(part + 1, source.rest));
        };
    }

    /** Returns where a column's first plane begins. */
    int start(int column) {
        return numbers.precision.origin() + column * parts * stride;
    }

    /** Returns {@code |Re a| + |Im a|}. */
    double magnitude(int row, int column) {
        int at = start(column) + row;
        return Math.abs(numbers.get(values, at)) + (parts == 1 ? 0 : Math.abs(numbers.get(values, at + stride)));
    }

    /** Returns the largest {@link #magnitude} in a column. */
    double columnSize(int column) {
        double size = 0;
        for (int row = 0; row < order; row++) {
            double entry = magnitude(row, column);
            // A NaN stays.
            size = entry <= size || Double.isNaN(size) ? size : entry;
        }
        return size;
    }

    /** Sums the front's own entries and its children's Schur complements, which leave the stack. */
    void assemble(FrontFactor<A> factor, Entries<A> entries) {
        listUnknowns(factor);
        values = numbers.atLeast(values, kernels.length(order, order));
        kernels.clear(values, start(0), start(order + kernels.tileColumns));
        entries.addTo(this, factor.front.entries());
        children = factor.children;
        for (child = 0; child < children.size(); child++) {
            FrontFactor<A> source = children.get(child);
            blockPlaces = IntArrays.grow(blockPlaces, source.rest, 0);
            for (int i = 0; i < source.rest; i++) {
                blockPlaces[i] = rowPlace[source.rows[i]];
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
    void leaveSchurComplement(FrontFactor<A> factor) {
        factor.rest = order;
        factor.schurAt = factor.stack.push((long) order * order * parts);
        for (int plane = 0, from = start(0); plane < order * parts; plane++, from += stride) {
            System.arraycopy(values, from, factor.stack.values, factor.schurAt + plane * order, order);
        }
    }

    void swapRows(int first, int second) {
        IntArrays.swap(rows, first, second);
        for (int at = start(0); first != second && at < start(order); at += stride) {
            numbers.swap(values, at + first, at + second);
        }
    }

    void swapColumns(int first, int second) {
        IntArrays.swap(columns, first, second);
        for (int i = 0, from = start(first), to = start(second); first != second && i < parts * stride; i++) {
            numbers.swap(values, from + i, to + i);
        }
    }

    private void listUnknowns(FrontFactor<A> factor) {
        int[] unknowns = factor.front.unknowns();
        int border = factor.front.border();
        order = unknowns.length;
        for (int number = 0; number < factor.children.size(); number++) {
            FrontFactor<A> source = factor.children.get(number);
            order += source.rest - source.front.border();
        }
        rows = IntArrays.ensureCapacity(factor.rows, order, 0);
        columns = IntArrays.ensureCapacity(factor.columns, order, 0);
        factor.rows = rows;
        factor.columns = columns;
        int next = border;
        for (int number = 0; number < factor.children.size(); number++) {
            FrontFactor<A> source = factor.children.get(number);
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
            columnPlace[columns[i]] = start(i);
        }
    }

    /** Takes the planes two at a time, which halves the loads of places. */
    private void addColumns(FrontFactor<A> source, int from, int to) {
        int plane = from * parts;
        for (; plane + 1 < to * parts; plane += 2) {
            numbers.addTwoRuns(
                    source.stack.values,
                    source.schurAt + plane * source.rest,
                    source.rest,
                    blockPlaces,
                    values,
                    placeOf(source, plane),
                    placeOf(source, plane + 1));
        }
        for (int i = 0; plane < to * parts && i < source.rest; i++) {
            numbers.add(
                    values,
                    placeOf(source, plane) + blockPlaces[i],
                    numbers.get(source.stack.values, source.schurAt + plane * source.rest + i));
        }
    }

    private int placeOf(FrontFactor<A> source, int plane) {
        return columnPlace[source.columns[plane >> (parts - 1)]] + (plane & (parts - 1)) * stride;
    }
}
