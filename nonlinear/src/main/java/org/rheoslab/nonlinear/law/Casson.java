package org.rheoslab.nonlinear.law;

import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Require;

/**
 * The regularised Casson law {@code mu = (sqrt(mu_c) + sqrt(y / G))^2}, where {@code G^2 = g^2 + e^2}.
 *
 * @param yieldStress {@code y}
 * @param viscosity {@code mu_c}, the viscosity at infinite shear
 * @param regularization {@code e}, the shear rate below which the viscosity levels off
 */
public record Casson(double yieldStress, double viscosity, double regularization) implements ViscosityLaw {
    /** Checks the parameters. */
    public Casson {
        Require.nonNegative("yield_stress", yieldStress);
        Require.positive("viscosity", viscosity);
        PowerTerms.requireRegularization("regularization", regularization);
    }

    @Override
    public double viscosity(double shearRate) {
        return Math.pow(Math.sqrt(viscosity) + Math.sqrt(yieldStress / Math.hypot(shearRate, regularization)), 2);
    }

    @Override
    public double derivative(double shearRate) {
        return crossTerm() * PowerTerms.powerDerivative(0.5, regularization, shearRate)
                + yieldStress * PowerTerms.powerDerivative(0, regularization, shearRate);
    }

    @Override
    public double limitViscosity() {
        return viscosity;
    }

    @Override
    public ViscosityLaw withoutRegularization() {
        return new Casson(yieldStress, viscosity, PowerTerms.LEAST_REGULARIZATION);
    }

    @Override
    public void evaluate(int count, double[] strainSquared, double[] eta, double @Nullable [] slope) {
        PowerTerms.assign(viscosity, crossTerm(), 0.5, regularization, count, strainSquared, eta, slope);
        PowerTerms.addYield(yieldStress, regularization, count, strainSquared, eta, slope);
    }

    /** Returns the factor of {@code G^(-1/2)} in the expanded square. */
    private double crossTerm() {
        return 2 * Math.sqrt(viscosity * yieldStress);
    }
}
