package org.rheoslab.timedg;

/** Measures the jump with which a slab starts, as an estimate of the error of the step. */
@FunctionalInterface
public interface JumpNorm {
    /**
     * Returns the size of {@link Slab#jump} in the units of the tolerance, the same on all processes. Leave out
     * unknowns that have no time derivative, such as a pressure.
     */
    double of(Slab slab);
}
