package org.rheoslab.flow.result;

import org.rheoslab.flow.problem.VectorField;

/** A known solution to measure errors against. Several threads call it at once. */
@FunctionalInterface
public interface ExactFlow {
    /**
     * Evaluates the flow and returns its pressure.
     *
     * @param point where, with one coordinate for each of the {@code d} directions
     * @param time when
     * @param velocity receives the {@code d} components, or three with swirl
     * @param gradient receives {@code d u_i / d x_j} at {@code i * d + j}
     */
    double evaluate(double[] point, double time, double[] velocity, double[] gradient);

    /**
     * Returns the factor {@code w} in {@code Phi(D) = w(D:D) D}, whose error is the natural distance. The (p, delta)
     * law has {@code w = (delta^2 + D:D)^((p - 2) / 4)}; the default, 1, is that of a Newtonian fluid.
     */
    default double naturalWeight(double strainSquared) {
        return 1;
    }

    /** Returns the velocity alone, to serve as boundary or initial data. */
    default VectorField velocity() {
        return (point, time, value) -> evaluate(point, time, value, new double[value.length * point.length]);
    }
}
