package org.rheoslab.nonlinear.law;

import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Require;

/**
 * The regularised Bingham law {@code mu = mu_p + y / G}, where {@code G^2 = g^2 + e^2}.
 *
 * @param yieldStress {@code y}
 * @param viscosity {@code mu_p}, the plastic viscosity
 * @param regularization {@code e}, the shear rate below which the viscosity levels off
 */
public record Bingham(double yieldStress, double viscosity, double regularization) implements ViscosityLaw {
    /** Checks the parameters. */
    public Bingham {
        Require.nonNegative("yield_stress", yieldStress);
        Require.positive("viscosity", viscosity);
        PowerTerms.requireRegularization("regularization", regularization);
    }

    @Override
    public double viscosity(double shearRate) {
        return viscosity + yieldStress * PowerTerms.power(0, regularization, shearRate);
    }

    @Override
    public double derivative(double shearRate) {
        return yieldStress * PowerTerms.powerDerivative(0, regularization, shearRate);
    }

    @Override
    public double limitViscosity() {
        return viscosity;
    }

    @Override
    public ViscosityLaw withoutRegularization() {
        return new Bingham(yieldStress, viscosity, PowerTerms.LEAST_REGULARIZATION);
    }

    @Override
    public void evaluate(int count, double[] strainSquared, double[] eta, double @Nullable [] slope) {
        PowerTerms.assignConstant(viscosity, count, eta, slope);
        PowerTerms.addYield(yieldStress, regularization, count, strainSquared, eta, slope);
    }
}
