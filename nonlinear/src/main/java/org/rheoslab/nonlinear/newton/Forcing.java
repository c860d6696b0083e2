package org.rheoslab.nonlinear.newton;

import java.util.List;

/** Chooses how accurately each linear system is solved. The solver never asks for much more than its target needs. */
@FunctionalInterface
public interface Forcing {
    /** Returns the forcing that always asks for the same reduction. */
    static Forcing constant(double tolerance) {
        return new ConstantForcing(tolerance);
    }

    /** Returns the reduction, between 0 and 1, to ask of the linear solve that follows the given steps. */
    double tolerance(List<NewtonStep> steps);

    /**
     * Returns how far the solver may loosen the first tolerance of a solve, where the last solve's first step could not use
     * its digits. By default it may not.
     */
    default double loosest() {
        return 0;
    }
}
