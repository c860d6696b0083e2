package org.rheoslab.examples.tutorial;

import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.nonlinear.tangent.PointBatch;
import org.rheoslab.nonlinear.tangent.Tangent;

/**
 * A tangent between Picard's and the exact one: {@code T(B) = eta B + 2 weight slope (A:B) A}.
 *
 * @param weight 0 for Picard's tangent, 1 for the exact one
 */
public record BlendedTangent(double weight) implements Tangent {
    @Override
    public void linearize(PointBatch points) {
        double[] slope = points.slope();
        double[] factor = points.scratch(0);
        for (int i = 0; i < points.count(); i++) {
            factor[i] = weight * slope[i];
        }
        points.setCorrection(factor, points.strain());
    }

    /** Returns settings that use this tangent, to give to {@code Simulation.Builder.solver}. */
    public SolverSettings settings() {
        return SolverSettings.defaults().withTangent(this);
    }
}
