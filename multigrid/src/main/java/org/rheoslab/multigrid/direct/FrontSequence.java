package org.rheoslab.multigrid.direct;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fronts in postorder that share one stack and one frontal matrix, with the memory that they need.
 *
 * @param factors the fronts
 * @param stack where their Schur complements wait
 * @param store where their panels are kept
 * @param stackLength the most numbers on the stack
 * @param frontLength the most numbers in the frontal matrix
 * @param bytes the size of all three, and of the panels' lists of unknowns
 */
record FrontSequence<A>(
        List<FrontFactor<A>> factors,
        SchurStack<A> stack,
        FactorStore<A> store,
        long stackLength,
        long frontLength,
        long bytes) {
    /** The room that the workspace leaves for the delayed pivots of a front. */
    private static final int SPARE_ORDER = 8;

    /** Returns one sequence for each group of fronts. */
    static <A> List<FrontSequence<A>> of(Front[] fronts, Groups schedule, DenseKernels<A> kernels) {
        List<SchurStack<A>> stacks = Stream.generate(() -> new SchurStack<>(kernels.numbers))
                .limit(schedule.count())
                .toList();
        List<FrontFactor<A>> factors = new ArrayList<>();
        for (Front front : fronts) {
            factors.add(new FrontFactor<>(
                    front, select(factors, front.children()), stacks.get(schedule.groupOf()[factors.size()])));
        }
        return IntStream.range(0, schedule.count())
                .mapToObj(share -> measure(select(factors, schedule.membersOf(share)), stacks.get(share), kernels))
                .toList();
    }

    private static <A> FrontSequence<A> measure(
            List<FrontFactor<A>> factors, SchurStack<A> stack, DenseKernels<A> kernels) {
        long factorLength = 0;
        long listLength = 0;
        long frontLength = 0;
        long height = 0;
        long stackLength = 0;
        for (FrontFactor<A> factor : factors) {
            // A front usually passes one pressure on to its parent.
            int border = factor.front.border() + 1;
            int size = factor.front.unknowns().length + factor.children.size();
            listLength += size;
            for (int order = size; order > border; order -= DenseKernels.PANEL) {
                int pivots = Math.min(DenseKernels.PANEL, order - border);
                factorLength += (long) kernels.packedLength(order - pivots, pivots)
                        + Panel.upperLength(kernels, order - pivots, pivots);
                listLength += order;
            }
            frontLength = Math.max(frontLength, kernels.length(size + SPARE_ORDER, size + SPARE_ORDER));
            for (FrontFactor<A> child : factor.children) {
                height -= child.stack == stack ? schurEntries(child) : 0;
            }
            height += schurEntries(factor);
            stackLength = Math.max(stackLength, height * kernels.parts);
        }
        long bytes = (stackLength + frontLength + factorLength) * kernels.numbers.precision.bytes()
                + 2 * listLength * Integer.BYTES;
        return new FrontSequence<>(
                factors, stack, new FactorStore<>(kernels, factorLength), stackLength, frontLength, bytes);
    }

    private static long schurEntries(FrontFactor<?> factor) {
        long order = factor.front.border() == 0 ? 0 : factor.front.border() + SPARE_ORDER;
        return order * order;
    }

    private static <A> List<FrontFactor<A>> select(List<FrontFactor<A>> factors, int[] numbers) {
        List<FrontFactor<A>> chosen = new ArrayList<>(numbers.length);
        for (int number : numbers) {
            chosen.add(factors.get(number));
        }
        return chosen;
    }
}
