package org.rheoslab.multigrid.direct;

import java.util.ArrayList;
import java.util.List;

/**
 * The memory of the panels, in a few large blocks that serve one factorisation after another. The lower factor fills a
 * block from its start and the upper one from its end, so that both passes of a solve read ascending addresses.
 */
final class FactorStore<A> {
    private static final long LONGEST_BLOCK = 1 << 28;

    /** Delayed pivots take a little more than was foreseen. */
    private static final int PARTS_OF_A_FURTHER_BLOCK = 24;

    private final DenseKernels<A> kernels;
    private final long foreseen;
    private final List<A> blocks = new ArrayList<>();
    private int block;
    private int bottom;
    private int top;

    FactorStore(DenseKernels<A> kernels, long foreseen) {
        this.kernels = kernels;
        this.foreseen = foreseen;
    }

    void reset() {
        block = -1;
        bottom = 0;
        top = 0;
    }

    /** Finds room for a panel whose sizes are set. */
    void place(Panel<A> panel) {
        int lower = kernels.packedLength(panel.rest, panel.pivots);
        int upper = Panel.upperLength(kernels, panel.rest, panel.pivots);
        // A product reads whole tiles, and so one strip past the end of the lower factor.
        int needed = lower + Math.max(upper, kernels.packedLength(1, panel.pivots));
        while (top - bottom < needed) {
            openBlock(needed);
        }
        top -= upper;
        panel.values = blocks.get(block);
        panel.lowerAt = bottom;
        panel.upperAt = top;
        bottom += lower;
    }

    private void openBlock(int needed) {
        bottom = kernels.numbers.precision.origin();
        if (++block == blocks.size()) {
            long wanted = Math.max(foreseen - block * LONGEST_BLOCK, foreseen / PARTS_OF_A_FURTHER_BLOCK);
            blocks.add(kernels.numbers.precision.newArray(
                    bottom + (int) Math.max(needed, Math.min(wanted, LONGEST_BLOCK))));
        }
        top = kernels.numbers.length(blocks.get(block));
    }
}
