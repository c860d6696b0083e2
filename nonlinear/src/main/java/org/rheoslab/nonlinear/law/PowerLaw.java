package org.rheoslab.nonlinear.law;

import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Require;

/**
 * The power law {@code mu = K (g^2 + e^2)^((n-1)/2)}.
 *
 * @param consistency {@code K}
 * @param index {@code n}: below 1 the fluid thins with shear, above 1 it thickens
 * @param regularization {@code e}, the shear rate below which the viscosity levels off
 */
public record PowerLaw(double consistency, double index, double regularization) implements ViscosityLaw {
    /** Checks the parameters. */
    public PowerLaw {
        Require.positive("consistency", consistency);
        Require.positive("index", index);
        PowerTerms.requireRegularization("regularization", regularization);
    }

    @Override
    public double viscosity(double shearRate) {
        return consistency * PowerTerms.power(index, regularization, shearRate);
    }

    @Override
    public double derivative(double shearRate) {
        return consistency * PowerTerms.powerDerivative(index, regularization, shearRate);
    }

    @Override
    public ViscosityLaw withoutRegularization() {
        return new PowerLaw(consistency, index, PowerTerms.LEAST_REGULARIZATION);
    }

    @Override
    public void evaluate(int count, double[] strainSquared, double[] eta, double @Nullable [] slope) {
        PowerTerms.assign(0, consistency, index, regularization, count, strainSquared, eta, slope);
    }
}
