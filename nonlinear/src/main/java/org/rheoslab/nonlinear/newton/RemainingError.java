package org.rheoslab.nonlinear.newton;

/**
 * The error that is left after an update of size {@code d}: {@code d c / (1 - c)}, if the updates go on shrinking by the
 * factor {@code c}. For that it takes the worst of what the residual, the linear solve and the updates themselves did in the
 * last step, since each of them alone can be lucky.
 */
final class RemainingError {
    /** An iteration that contracts less than this may be stalling far from the solution. */
    private static final double SLOWEST = 0.5;

    /** No last update is larger than so many times the tolerance, however fast the iteration seems. */
    private static final double FASTEST = 0.01;

    private double lastChange = Double.POSITIVE_INFINITY;
    private double error = Double.POSITIVE_INFINITY;

    /** Takes in a step whose full update has the given size. */
    void follow(NewtonStep step, double change) {
        double contraction =
                Math.max(Math.max(FASTEST, change / lastChange), Math.max(step.reduction(), step.linearReduction()));
        boolean converging = step.length() == 1 && contraction <= SLOWEST;
        error = converging ? change * contraction / (1 - contraction) : Double.POSITIVE_INFINITY;
        lastChange = change;
    }

    /** Returns the estimate, which is infinite if there is none. */
    double error() {
        return error;
    }
}
