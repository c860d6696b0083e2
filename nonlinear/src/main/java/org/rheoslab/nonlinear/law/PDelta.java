package org.rheoslab.nonlinear.law;

import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Require;

/**
 * The law of arXiv 2603.28706, in its own convention: the stress is {@code (nu_inf + nu (delta^2 + D:D)^((p-2)/2)) D},
 * with no factor 2. So {@code p = 2} is the Newtonian fluid with {@code mu = (nu + nu_inf) / 2}.
 *
 * @param p the growth exponent, above 1: below 2 the fluid thins with shear
 * @param delta the size of {@code D} below which the viscosity levels off
 * @param nu the factor of the power term
 * @param nuInfinity the constant term
 */
public record PDelta(double p, double delta, double nu, double nuInfinity) implements ViscosityLaw {
    /** Checks the parameters. */
    public PDelta {
        Require.above("p", p, 1);
        PowerTerms.requireRegularization("delta", delta);
        Require.positive("nu", nu);
        Require.nonNegative("nu_infinity", nuInfinity);
    }

    @Override
    public double viscosity(double shearRate) {
        return limitViscosity() + consistency() * PowerTerms.power(p - 1, regularization(), shearRate);
    }

    @Override
    public double derivative(double shearRate) {
        return consistency() * PowerTerms.powerDerivative(p - 1, regularization(), shearRate);
    }

    @Override
    public double limitViscosity() {
        return nuInfinity / 2;
    }

    @Override
    public double regularization() {
        return Math.sqrt(2) * delta;
    }

    @Override
    public ViscosityLaw withoutRegularization() {
        return new PDelta(p, PowerTerms.LEAST_REGULARIZATION, nu, nuInfinity);
    }

    @Override
    public void evaluate(int count, double[] strainSquared, double[] eta, double @Nullable [] slope) {
        PowerTerms.assign(limitViscosity(), consistency(), p - 1, regularization(), count, strainSquared, eta, slope);
    }

    private double consistency() {
        return nu * Math.pow(2, -p / 2);
    }
}
