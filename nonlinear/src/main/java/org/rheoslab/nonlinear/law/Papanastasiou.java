package org.rheoslab.nonlinear.law;

import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Require;

/**
 * Papanastasiou's law {@code mu = K G^(n-1) + y (1 - exp(-m g)) / g}, where {@code G^2 = g^2 + e^2}.
 *
 * @param yieldStress {@code y}
 * @param growth {@code m}, a time; the stress reaches {@code y} at shear rates of a few {@code 1 / m}
 * @param consistency {@code K}
 * @param index {@code n}
 * @param regularization {@code e}, the shear rate below which the power law levels off
 */
public record Papanastasiou(double yieldStress, double growth, double consistency, double index, double regularization)
        implements ViscosityLaw {
    /** Below this {@code m g}, a series of five terms is more accurate than the derivative's closed form. */
    private static final double SERIES = 5e-3;

    /** Above this {@code m g}, the exponential is lost in rounding. */
    private static final double YIELDED = 45;

    /** Checks the parameters. */
    public Papanastasiou {
        Require.nonNegative("yield_stress", yieldStress);
        Require.positive("growth", growth);
        Require.positive("consistency", consistency);
        Require.positive("index", index);
        PowerTerms.requireRegularization("regularization", regularization);
    }

    /** Makes the law with a constant plastic viscosity. */
    public Papanastasiou(double yieldStress, double growth, double viscosity) {
        this(yieldStress, growth, Require.positive("viscosity", viscosity), 1, PowerTerms.LEAST_REGULARIZATION);
    }

    @Override
    public double viscosity(double shearRate) {
        return consistency * PowerTerms.power(index, regularization, shearRate)
                + yieldStress * growth * shape(growth * shearRate);
    }

    @Override
    public double derivative(double shearRate) {
        double x = growth * shearRate;
        return consistency * PowerTerms.powerDerivative(index, regularization, shearRate)
                + yieldStress * growth * growth * shapeSlope(x, shape(x));
    }

    @Override
    public double limitViscosity() {
        return index == 1 ? consistency : 0;
    }

    @Override
    public ViscosityLaw withoutRegularization() {
        return new Papanastasiou(yieldStress, growth, consistency, index, PowerTerms.LEAST_REGULARIZATION);
    }

    @Override
    public void evaluate(int count, double[] strainSquared, double[] eta, double @Nullable [] slope) {
        if (index == 1) {
            PowerTerms.assignConstant(consistency, count, eta, slope);
        } else {
            PowerTerms.assign(0, consistency, index, regularization, count, strainSquared, eta, slope);
        }
        double atRest = 2 * yieldStress * growth;
        for (int i = 0; i < count; i++) {
            double rate = Math.max(Math.sqrt(2 * strainSquared[i]), PointwiseEvaluation.NEAR_REST);
            double shape = shape(growth * rate);
            eta[i] += atRest * shape;
            if (slope != null) {
                slope[i] += atRest * growth * shapeSlope(growth * rate, shape) / rate;
            }
        }
    }

    /** Returns {@code (1 - exp(-x)) / x}. */
    private static double shape(double x) {
        return x == 0 ? 1 : x > YIELDED ? 1 / x : -Math.expm1(-x) / x;
    }

    private static double shapeSlope(double x, double shape) {
        return x < SERIES
                ? -1.0 / 2 + x * (1.0 / 3 - x * (1.0 / 8 - x * (1.0 / 30 - x / 144)))
                : ((x > YIELDED ? 0 : 1 - x * shape) - shape) / x;
    }
}
