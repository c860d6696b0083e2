package org.rheoslab.multigrid.policy;

import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/**
 * The memory that one process gives to a solve, and the shares of it that the parts of multigrid may take. With the same
 * budget a run takes the same path, whatever the size of the heap.
 *
 * @param bytes the whole budget
 */
public record MemoryBudget(long bytes) {
    private static final double SHARE_OF_STRONGER_PATCHES = 0.4;
    private static final double SHARE_OF_TIGHT_INVERSES = 0.2;
    private static final double SHARE_OF_THIN_LAYERS = 0.3;
    private static final double SHARE_OF_DIRECT_SOLVE = 0.5;

    /** The patches of all levels over those of the finest. */
    private static final double ALL_LEVELS = 1.4;

    /** Checks that there is some memory. */
    public MemoryBudget {
        Require.positive("the memory budget", (double) bytes);
    }

    /** Returns the limit of this JVM's heap. */
    public static MemoryBudget ofHeap() {
        return new MemoryBudget(Runtime.getRuntime().maxMemory());
    }

    /** Returns whether escalation may go to a cycle whose finest patch inverses take so many bytes: 40% for all levels. */
    public boolean allowsStrongerPatches(double finestInverseBytes) {
        return ALL_LEVELS * finestInverseBytes <= SHARE_OF_STRONGER_PATCHES * (double) bytes;
    }

    /** Returns whether a smoother must free inverses of this size before it makes new ones: above 20%. */
    public boolean isTightFor(double inverseBytes) {
        return inverseBytes > SHARE_OF_TIGHT_INVERSES * (double) bytes;
    }

    /** Returns whether the direct solve of a whole level may be chosen, if it can take so many bytes: half. */
    public boolean allowsDirectSolve(double mostBytes) {
        return mostBytes <= SHARE_OF_DIRECT_SOLVE * (double) bytes;
    }

    /** Returns what the direct solve in a level's thin layers may take: 30%. */
    public double thinLayerBytes() {
        return SHARE_OF_THIN_LAYERS * (double) bytes;
    }

    /**
     * Checks the estimate for a sparse factorisation against the whole budget.
     *
     * @throws InvalidInputException with both figures, if it does not fit
     */
    public void requireFactors(int unknowns, long factorBytes) {
        if (factorBytes > bytes) {
            throw new InvalidInputException("the direct solve on the coarsest level, of " + unknowns
                    + " unknowns, needs " + (factorBytes >> 20) + " MB, and the memory budget is " + this
                    + "; start from a coarser mesh and refine it, or raise -Xmx or the budget");
        }
    }

    @Override
    public String toString() {
        return (bytes >> 20) + " MB";
    }
}
