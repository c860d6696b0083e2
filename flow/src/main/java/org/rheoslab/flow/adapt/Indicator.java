package org.rheoslab.flow.adapt;

import org.rheoslab.flow.problem.ScalarField;
import org.rheoslab.flow.result.FlowSolution;

/** Says how much each cell adds to the error of a flow. */
@FunctionalInterface
public interface Indicator {
    /**
     * Returns the estimate of the L2 error of interpolating the velocity, and any temperature, in each cell, relative to
     * their {@link Scales}. It is made from the jumps of the first two derivatives between cells, and is of order {@code r +
     * 1}. A mesh needs two cells across the flow for there to be any.
     */
    static Indicator derivativeJumps() {
        return new DerivativeJumps();
    }

    /**
     * Returns a finite number, 0 or more, for each owned cell of {@code solution.atEnd().mesh()}. In time, the root of the sum of
     * their squares is what the tolerance bounds. All processes call this together.
     */
    double[] errors(FlowSolution solution, Scales scales);

    /** Returns this indicator times the magnitude of a weight at each cell's centre, which says where accuracy matters. */
    default Indicator weighted(ScalarField weight) {
        return new WeightedIndicator(this, weight);
    }

    /**
     * The sizes that errors are relative to.
     *
     * @param speed the root mean square of the velocity; in time the largest so far, or a cautious guess from the data
     * @param temperature the width of the range of temperatures, or 0 if the flow has none
     */
    record Scales(double speed, double temperature) {}
}
