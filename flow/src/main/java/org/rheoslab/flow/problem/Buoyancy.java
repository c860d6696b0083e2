package org.rheoslab.flow.problem;

import java.util.Arrays;

/** A force per volume that depends on the temperature, such as Boussinesq's {@code -rho beta (T - T0) g}. Several threads call it at once. */
@FunctionalInterface
public interface Buoyancy {
    /** Writes the force's components into {@code value}, which is zero before, and leaves {@code point} as it is. */
    void evaluate(double[] point, double time, double temperature, double[] value);

    /** Writes {@code df / dT} likewise, by default from a central difference. It guides Newton's method, and never changes a solution. */
    default void slope(double[] point, double time, double temperature, double[] value) {
        double step = 1e-6 * Math.max(Math.abs(temperature), 1e-2);
        double[] below = new double[value.length];
        evaluate(point, time, temperature - step, below);
        evaluate(point, time, temperature + step, value);
        Arrays.setAll(value, i -> (value[i] - below[i]) / (2 * step));
    }
}
