package org.rheoslab.nonlinear.law;

import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Require;

/**
 * A constant viscosity.
 *
 * @param viscosity {@code mu}
 */
public record Newtonian(double viscosity) implements ViscosityLaw {
    /** Checks the parameter. */
    public Newtonian {
        Require.positive("viscosity", viscosity);
    }

    @Override
    public double viscosity(double shearRate) {
        return viscosity;
    }

    @Override
    public double derivative(double shearRate) {
        return 0;
    }

    @Override
    public double limitViscosity() {
        return viscosity;
    }

    @Override
    public void evaluate(int count, double[] strainSquared, double[] eta, double @Nullable [] slope) {
        PowerTerms.assignConstant(viscosity, count, eta, slope);
    }
}
