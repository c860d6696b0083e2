package org.rheoslab.core.solver;

/**
 * The outcome of a linear solve.
 *
 * @param reason why it ended
 * @param iterations the number of times the preconditioner was applied
 * @param initialNorm the norm of the first residual, which from a zero guess is the right-hand side
 * @param finalNorm the norm of the last residual, as the iteration estimates it
 */
public record LinearReport(StopReason reason, int iterations, double initialNorm, double finalNorm)
        implements SolveReport {}
