package org.rheoslab.nonlinear.law;

import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Require;

/**
 * The regularised Herschel-Bulkley law {@code mu = K G^(n-1) + y / G}, where {@code G^2 = g^2 + e^2}.
 *
 * @param yieldStress {@code y}
 * @param consistency {@code K}
 * @param index {@code n}
 * @param regularization {@code e}, the shear rate below which the viscosity levels off
 */
public record HerschelBulkley(double yieldStress, double consistency, double index, double regularization)
        implements ViscosityLaw {
    /** Checks the parameters. */
    public HerschelBulkley {
        Require.nonNegative("yield_stress", yieldStress);
        Require.positive("consistency", consistency);
        Require.positive("index", index);
        PowerTerms.requireRegularization("regularization", regularization);
    }

    @Override
    public double viscosity(double shearRate) {
        return consistency * PowerTerms.power(index, regularization, shearRate)
                + yieldStress * PowerTerms.power(0, regularization, shearRate);
    }

    @Override
    public double derivative(double shearRate) {
        return consistency * PowerTerms.powerDerivative(index, regularization, shearRate)
                + yieldStress * PowerTerms.powerDerivative(0, regularization, shearRate);
    }

    @Override
    public ViscosityLaw withoutRegularization() {
        return new HerschelBulkley(yieldStress, consistency, index, PowerTerms.LEAST_REGULARIZATION);
    }

    @Override
    public void evaluate(int count, double[] strainSquared, double[] eta, double @Nullable [] slope) {
        PowerTerms.assign(0, consistency, index, regularization, count, strainSquared, eta, slope);
        PowerTerms.addYield(yieldStress, regularization, count, strainSquared, eta, slope);
    }
}
