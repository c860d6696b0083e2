package org.rheoslab.multigrid.direct;

import static org.rheoslab.multigrid.direct.DenseKernels.PANEL;

import java.util.Arrays;

/**
 * Fronts in postorder that share one stack and one frontal matrix, with the memory that they need.
 *
 * @param factors the fronts
 * @param stack where their Schur complements wait
 * @param stackLength the most numbers on the stack
 * @param frontLength the most numbers in the frontal matrix
 * @param factorLength the numbers in the factors
 */
record FrontSequence(FrontFactor[] factors, SchurStack stack, long stackLength, long frontLength, long factorLength) {
    /** The room that the workspace leaves for the delayed pivots of a front. */
    private static final int SPARE_ORDER = 8;

    /** Returns one sequence for each group of fronts. */
    static FrontSequence[] of(Front[] fronts, Groups schedule, DenseKernels kernels) {
        SchurStack[] stacks = new SchurStack[schedule.count()];
        Arrays.setAll(stacks, share -> new SchurStack());
        FrontFactor[] factors = new FrontFactor[fronts.length];
        for (int number = 0; number < fronts.length; number++) {
            FrontFactor[] children = select(factors, fronts[number].children());
            factors[number] = new FrontFactor(fronts[number], children, stacks[schedule.groupOf()[number]]);
        }
        FrontSequence[] sequences = new FrontSequence[schedule.count()];
        Arrays.setAll(sequences, share -> measure(select(factors, schedule.membersOf(share)), stacks[share], kernels));
        return sequences;
    }

    long bytes() {
        return Double.BYTES * (stackLength + frontLength + factorLength);
    }

    private static FrontSequence measure(FrontFactor[] factors, SchurStack stack, DenseKernels kernels) {
        long factorLength = 0;
        long frontLength = 0;
        long height = 0;
        long stackLength = 0;
        for (FrontFactor factor : factors) {
            int size = factor.front.unknowns().length;
            // Each list of row and column numbers takes as much as one number for each row.
            factorLength += size;
            for (int order = size; order > factor.front.border(); order -= PANEL) {
                int pivots = Math.min(PANEL, order - factor.front.border());
                factorLength += Panel.length(kernels, order - pivots, pivots) + order;
            }
            frontLength = Math.max(frontLength, kernels.length(size + SPARE_ORDER, size + SPARE_ORDER));
            for (FrontFactor child : factor.children) {
                height -= child.stack == stack ? schurEntries(child) : 0;
            }
            height += schurEntries(factor);
            stackLength = Math.max(stackLength, height * kernels.parts);
        }
        return new FrontSequence(factors, stack, stackLength, frontLength, factorLength);
    }

    private static long schurEntries(FrontFactor factor) {
        long order = factor.front.border() == 0 ? 0 : factor.front.border() + SPARE_ORDER;
        return order * order;
    }

    private static FrontFactor[] select(FrontFactor[] factors, int[] numbers) {
        return Arrays.stream(numbers).mapToObj(number -> factors[number]).toArray(FrontFactor[]::new);
    }
}
