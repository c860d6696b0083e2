package org.rheoslab.core.solver;

import java.util.Locale;

/** The outcome of an iterative solve. */
public interface SolveReport {
    /** Returns why the iteration ended. */
    StopReason reason();

    /** Returns the number of iterations. */
    int iterations();

    /** Returns the norm of the first residual. */
    double initialNorm();

    /** Returns the norm of the last residual. */
    double finalNorm();

    /** Returns whether the last iterate is a solution. */
    default boolean converged() {
        return reason().converged();
    }

    /** Returns the last residual norm over the first, or 0 if the first was 0. */
    default double reduction() {
        return initialNorm() == 0 ? 0 : finalNorm() / initialNorm();
    }

    /** Returns the outcome as a clause for a message. */
    default String describe() {
        return String.format(
                Locale.ROOT,
                "%s (iterations %d, residual norm from %.3e to %.3e)",
                reason().description(),
                iterations(),
                initialNorm(),
                finalNorm());
    }
}
