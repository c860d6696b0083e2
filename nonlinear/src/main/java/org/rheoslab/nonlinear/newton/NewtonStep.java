package org.rheoslab.nonlinear.newton;

/**
 * One iteration of Newton's method.
 *
 * @param number the iteration's number, from 1
 * @param normBefore the residual norm before it
 * @param norm the residual norm after it
 * @param length the step length, 1 for a full step
 * @param linearTolerance the reduction asked of the linear solve
 * @param linearReduction the reduction that the linear solve reached
 * @param linearIterations its iterations, with those of attempts that failed
 */
public record NewtonStep(
        int number,
        double normBefore,
        double norm,
        double length,
        double linearTolerance,
        double linearReduction,
        int linearIterations) {
    /** Returns the factor by which the step multiplied the residual norm. */
    public double reduction() {
        return norm / normBefore;
    }
}
