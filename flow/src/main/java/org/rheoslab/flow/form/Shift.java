package org.rheoslab.flow.form;

/**
 * A factor {@code a} by temperature or position, which turns a law {@code mu(g)} into {@code a mu(a g)}. That is
 * time-temperature superposition: Arrhenius' law is {@code a = exp(E / R (1 / T - 1 / T0))}. Several threads call it at once.
 */
@FunctionalInterface
public interface Shift {
    /** Returns {@code a}, which must be positive. In a flow without a temperature that argument is NaN. */
    double factor(double[] point, double temperature);

    /** Returns {@code da / dT}, by default from a central difference. It guides Newton's method, and never changes a solution. */
    default double slope(double[] point, double temperature) {
        double step = 1e-6 * Math.max(Math.abs(temperature), 1e-2);
        return (factor(point, temperature + step) - factor(point, temperature - step)) / (2 * step);
    }
}
