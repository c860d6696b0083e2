package org.rheoslab.nonlinear.newton;

import java.util.List;
import java.util.Optional;

/** Chooses how far to move along a Newton direction. It keeps no state: the steps so far come with each call. */
@FunctionalInterface
public interface LineSearch {
    /** Returns the search that takes every full step whose residual is finite. */
    static LineSearch fullStep() {
        return FullStep.INSTANCE;
    }

    /** Returns the length of the step to take, or 0 if none will do. */
    double length(Line line);

    /** The residual along the points {@code u + length d}. */
    interface Line {
        /** Returns the steps of this solve so far. */
        List<NewtonStep> steps();

        /** Returns the residual norm at length 0. */
        double startNorm();

        /** Returns the reduction that the linear solve reached, and so predicts for a full step. */
        double linearReduction();

        /** Returns the residual norm at a length; it may be infinite or NaN. Asking twice in a row costs nothing. */
        double normAt(double length);

        /** Returns {@code -d}, the vector that a full step subtracts, if the solver shows it. Do not change it. */
        default Optional<double[]> descent() {
            return Optional.empty();
        }
    }
}
