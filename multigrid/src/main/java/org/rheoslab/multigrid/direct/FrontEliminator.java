package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.Workers;

/** Factorises fronts, panel by panel. A column whose large entries all lie in the border's rows is delayed to the parent front. */
final class FrontEliminator<A> {
    private final FrontalMatrix<A> front;
    private final PivotBlock<A> block;
    private final Workers workers;
    private final DenseKernels<A> kernels;
    private final Numbers<A> numbers;
    private final IntConsumer updateShare;
    private final A none;
    private A packed;
    private A multipliers;
    private A rightFactor;
    private Panel<A> panel;

    /** The workers share the large fronts. */
    FrontEliminator(int unknowns, Supplier<DenseKernels<A>> newKernels, Workers workers) {
        this.workers = workers;
        List<DenseKernels<A>> kernelsOf =
                Stream.generate(newKernels).limit(workers.count()).toList();
        kernels = kernelsOf.get(0);
        numbers = kernels.numbers;
        front = new FrontalMatrix<>(unknowns, kernels, workers);
        block = new PivotBlock<>(front, kernels.simd);
        none = numbers.precision.newArray(0);
        packed = none;
        multipliers = none;
        rightFactor = none;
        panel = new Panel<>(none);
        updateShare = part -> update(kernelsOf.get(part), columnOfShare(part), columnOfShare(part + 1));
    }

    /** Factorises the fronts, and returns the largest order among them. */
    int factorize(FrontSequence<A> sequence, Entries<A> entries) {
        front.values = numbers.atLeast(front.values, sequence.frontLength());
        sequence.stack().reset(sequence.stackLength());
        sequence.store().reset();
        block.leastPivot = Double.POSITIVE_INFINITY;
        int largest = 0;
        for (FrontFactor<A> factor : sequence.factors()) {
            front.assemble(factor, entries);
            largest = Math.max(largest, front.order);
            eliminate(factor, sequence.store(), entries.mostGrowth());
        }
        return largest;
    }

    /** Returns the smallest pivot of the last sequence, in the scaled matrix. */
    double leastPivot() {
        return block.leastPivot;
    }

    /** Frees what only the factorisation of these fronts needs. */
    void release(FrontSequence<A> sequence) {
        front.values = none;
        sequence.stack().release();
    }

    private void eliminate(FrontFactor<A> factor, FactorStore<A> store, double mostGrowth) {
        factor.panelCount = 0;
        int border = factor.front.border();
        packed = numbers.atLeast(packed, kernels.length(front.order, DenseKernels.PANEL));
        multipliers = numbers.atLeast(multipliers, kernels.length(front.order, DenseKernels.PANEL));
        rightFactor = numbers.atLeast(rightFactor, kernels.length(DenseKernels.PANEL, front.order));
        for (int delayedEnd = border; front.order > delayedEnd; ) {
            Interruption.poll();
            if (block.startsWithLastColumn(border, mostGrowth)) {
                panel = factor.nextPanel(none);
                choosePivots(delayedEnd, mostGrowth);
                while (panel.pivots > 1 && mostGrowth < Double.POSITIVE_INFINITY && exceeds(mostGrowth)) {
                    choosePivots(front.order - panel.pivots / 2, mostGrowth);
                }
                store.place(panel);
                fillPanel();
                front.order = panel.rest;
                updateRest();
            } else {
                front.swapColumns(front.order - 1, delayedEnd);
                front.swapRows(front.order - 1, delayedEnd++);
            }
        }

        front.leaveSchurComplement(factor);
    }

    /** Sizes the panel, and leaves {@code C P^-1} in the multipliers. */
    private void choosePivots(int firstCandidate, double mostGrowth) {
        int pivots = block.choose(firstCandidate, mostGrowth);
        int origin = numbers.precision.origin();
        panel.pivots = pivots;
        panel.rest = front.order - pivots;
        kernels.pack(panel.rest, pivots, front.values, front.start(panel.rest), front.stride, packed, origin);
        kernels.clear(multipliers, origin, front.start(pivots + kernels.tileColumns));
        block.writeInverse(pivots, -1, rightFactor, origin, DenseKernels.PANEL);
        kernels.subtractProduct(
                panel.rest, pivots, pivots, packed, origin, rightFactor, origin, multipliers, origin, front.stride);
    }

    private boolean exceeds(double bound) {
        for (int at = front.start(0); at < front.start(panel.pivots); at += front.stride) {
            for (int i = at, end = at + panel.rest; i < end; i++) {
                if (Math.abs(numbers.get(multipliers, i)) > bound) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Leaves {@code B} in the right factor. */
    private void fillPanel() {
        int pivots = panel.pivots;
        int rest = panel.rest;
        int origin = numbers.precision.origin();
        panel.rows = copyInto(panel.rows, front.rows);
        panel.columns = copyInto(panel.columns, front.columns);
        kernels.pack(rest, pivots, multipliers, origin, front.stride, panel.values, panel.lowerAt);
        kernels.copy(
                pivots,
                rest,
                front.values,
                front.start(0) + rest,
                front.stride,
                rightFactor,
                origin,
                DenseKernels.PANEL);
        for (int plane = 0; plane < rest * kernels.parts; plane++) {
            System.arraycopy(
                    rightFactor,
                    origin + plane * DenseKernels.PANEL,
                    panel.values,
                    panel.upperAt + plane * pivots,
                    pivots);
        }
        block.writeInverse(pivots, 1, panel.values, panel.inverseAt(kernels.parts), pivots);
    }

    private int[] copyInto(int[] old, int[] unknowns) {
        int[] kept = IntArrays.ensureCapacity(old, front.order, 0);
        System.arraycopy(unknowns, 0, kept, 0, front.order);
        return kept;
    }

    private void updateRest() {

        if (front.order < FrontalMatrix.LEAST_SHARED_ORDER) {
            update(kernels, 0, front.order);
        } else {
            workers.run(updateShare);
        }
    }

    private int columnOfShare(int part) {
        return workers.start(part, DenseKernels.pieces(front.order, kernels.tileColumns)) * kernels.tileColumns;
    }

    private void update(DenseKernels<A> own, int from, int to) {
        int rightAt = numbers.precision.origin() + from * own.parts * DenseKernels.PANEL;
        own.subtractProduct(
                front.order,
                panel.pivots,
                to - from,
                panel.values,
                panel.lowerAt,
                rightFactor,
                rightAt,
                front.values,
                front.start(from),
                front.stride);
    }
}
