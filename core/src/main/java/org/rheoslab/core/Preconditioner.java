package org.rheoslab.core;

import java.util.Optional;

/** Supplies approximate inverses for a sequence of Jacobians, and may keep its set-up from one to the next. */
@FunctionalInterface
public interface Preconditioner {
    /** Returns an approximate inverse of the Jacobian. Called before each linear solve. */
    LinearOperator prepare(LinearOperator jacobian);

    /** Returns after how many iterations the next linear solve should give up and call {@link #strengthen}. */
    default int patience() {
        return Integer.MAX_VALUE;
    }

    /**
     * Returns whether the linear solve under way should give up before its {@link #patience} ends, now that so many iterations have
     * multiplied its residual norm by {@code reduction}, where {@code tolerance} is wanted.
     */
    default boolean isHopeless(int iterations, double reduction, double tolerance) {
        return false;
    }

    /** Learns that a linear solve took so many iterations to multiply its residual norm by {@code reduction}. */
    default void linearSolveEnded(int iterations, double reduction) {}

    /** Learns that a nonlinear step multiplied the nonlinear residual norm by {@code reduction}. */
    default void nonlinearStepEnded(double reduction) {}

    /** Called after a failed linear solve. Returns whether the next {@link #prepare} will give something better. */
    default boolean strengthen() {
        return false;
    }

    /** Returns why the last {@link #prepare} could give no inverse, as a clause for a message; else nothing. */
    default Optional<String> failure() {
        return Optional.empty();
    }
}
