package org.rheoslab.cli;

import java.io.IOException;

/**
 * The forces on a cylinder of diameter 0.1 in a stream of speed 1, over whole periods of the lift.
 *
 * @param strouhal the diameter over the speed and the mean period
 */
record Shedding(Curve drag, Curve lift, double strouhal) {
    /** Takes the time from the first to the last upward zero of the lift after a start. */
    static Shedding after(double start, Results results) throws IOException {
        Curve lift = results.history("c.y");
        double[] zeros = lift.between(start, Double.POSITIVE_INFINITY).upwardZeros();
        double first = zeros[0];
        double last = zeros[zeros.length - 1];
        return new Shedding(
                results.history("c.x").between(first, last),
                lift.between(first, last),
                0.1 * (zeros.length - 1) / (last - first));
    }
}
