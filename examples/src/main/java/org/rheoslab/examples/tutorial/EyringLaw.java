package org.rheoslab.examples.tutorial;

import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * The Prandtl-Eyring fluid, whose shear stress is {@code stress asinh(g / rate)}.
 *
 * @param stress the scale of the stress
 * @param rate the shear rate above which the fluid thins
 */
public record EyringLaw(double stress, double rate) implements ViscosityLaw {
    /** Below this {@code g / rate} the closed forms cancel, or divide by zero; their series take over. */
    private static final double SMALL = 1e-3;

    @Override
    public double viscosity(double shearRate) {
        double x = shearRate / rate;
        return stress / rate * (x < SMALL ? 1 - x * x / 6 + 0.075 * x * x * x * x : asinh(x) / x);
    }

    @Override
    public double derivative(double shearRate) {
        double x = shearRate / rate;
        double slope = x < SMALL ? -x / 3 + 0.3 * x * x * x : (1 / Math.hypot(1, x) - asinh(x) / x) / x;
        return stress / (rate * rate) * slope;
    }

    private static double asinh(double x) {
        return Math.log1p(x + x * (x / (1 + Math.hypot(1, x))));
    }
}
