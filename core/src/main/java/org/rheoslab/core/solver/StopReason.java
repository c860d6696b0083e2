package org.rheoslab.core.solver;

/** Why an iteration ended. */
public enum StopReason {
    /** The residual norm is at most the absolute tolerance, or zero. */
    ABSOLUTE_TOLERANCE(true, "the residual met the absolute tolerance"),
    /** The residual norm is at most the relative tolerance times the reference norm, or the estimated error is small enough. */
    RELATIVE_TOLERANCE(true, "the residual met the relative tolerance"),
    /** The residual is no larger than what rounding the solution to {@code double} causes. */
    ROUND_OFF(true, "the residual reached round-off"),
    /** The iterations ran out. */
    ITERATION_LIMIT(false, "the iteration limit was reached"),
    /** Further iterations cannot lower the residual, as when the operator or the preconditioner is singular. */
    STAGNATION(false, "the residual stopped falling"),
    /** An infinite value or NaN appeared. */
    NOT_FINITE(false, "a value became infinite or NaN"),
    /** A linear solve inside a nonlinear one gained nothing. */
    LINEAR_SOLVE_FAILED(false, "the linear solver made no progress"),
    /** The line search accepted no step length. */
    LINE_SEARCH_FAILED(false, "no step length lowered the residual"),
    /** The calling thread was interrupted; its interrupt flag stays set. */
    INTERRUPTED(false, "the thread was interrupted");

    private final boolean converged;
    private final String description;

    StopReason(boolean converged, String description) {
        this.converged = converged;
        this.description = description;
    }

    /** Returns whether the last iterate is a solution. */
    public boolean converged() {
        return converged;
    }

    /** Returns the reason as a clause for a message. */
    public String description() {
        return description;
    }
}
