package org.rheoslab.nonlinear.law;

import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Require;

/**
 * Carreau's law {@code mu = mu_inf + (mu_0 - mu_inf) (1 + (L g)^2)^((n-1)/2)}.
 *
 * @param viscosityZero {@code mu_0}, the viscosity at rest
 * @param viscosityInfinity {@code mu_inf}
 * @param timeConstant {@code L}
 * @param index {@code n}: below 1 the fluid thins with shear, above 1 it thickens
 */
public record Carreau(double viscosityZero, double viscosityInfinity, double timeConstant, double index)
        implements ViscosityLaw {
    /** Checks the parameters. */
    public Carreau {
        Plateaus.require(viscosityZero, viscosityInfinity, timeConstant);
        Require.positive("index", index);
    }

    @Override
    public double viscosity(double shearRate) {
        return viscosityInfinity + consistency() * PowerTerms.power(index, regularization(), shearRate);
    }

    @Override
    public double derivative(double shearRate) {
        return consistency() * PowerTerms.powerDerivative(index, regularization(), shearRate);
    }

    @Override
    public double limitViscosity() {
        return viscosityInfinity;
    }

    @Override
    public double regularization() {
        return 1 / timeConstant;
    }

    @Override
    public void evaluate(int count, double[] strainSquared, double[] eta, double @Nullable [] slope) {
        PowerTerms.assign(viscosityInfinity, consistency(), index, regularization(), count, strainSquared, eta, slope);
    }

    private double consistency() {
        return (viscosityZero - viscosityInfinity) * Math.pow(timeConstant, index - 1);
    }
}
