package org.rheoslab.nonlinear.law;

import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/**
 * Cross' law {@code mu = mu_inf + (mu_0 - mu_inf) / (1 + (L g)^m)}.
 *
 * @param viscosityZero {@code mu_0}, the viscosity at rest
 * @param viscosityInfinity {@code mu_inf}
 * @param timeConstant {@code L}
 * @param exponent {@code m}; above 1 the stress rises with the shear rate only if {@code mu_inf / mu_0 > ((m-1) /
 *     (m+1))^2}, which is required
 */
public record Cross(double viscosityZero, double viscosityInfinity, double timeConstant, double exponent)
        implements ViscosityLaw {
    /** Checks the parameters. */
    public Cross {
        Plateaus.require(viscosityZero, viscosityInfinity, timeConstant);
        double least = viscosityZero * Math.pow((exponent - 1) / (exponent + 1), 2);
        if (Require.positive("exponent", exponent) > 1 && viscosityInfinity <= least) {
            throw new InvalidInputException("exponent is " + exponent
                    + ", so the stress would fall as the shear rate rises and a flow would not be unique; give an"
                    + " exponent of at most 1, or a viscosity_infinity above " + least);
        }
    }

    @Override
    public double viscosity(double shearRate) {
        return viscosityInfinity + (viscosityZero - viscosityInfinity) / (1 + bend(shearRate));
    }

    @Override
    public double derivative(double shearRate) {
        double rate = Math.max(shearRate, PointwiseEvaluation.NEAR_REST);
        return rateTimesDerivative(bend(rate)) / rate;
    }

    @Override
    public double limitViscosity() {
        return viscosityInfinity;
    }

    @Override
    public void evaluate(int count, double[] strainSquared, double[] eta, double @Nullable [] slope) {
        for (int i = 0; i < count; i++) {
            double rate = Math.max(Math.sqrt(2 * strainSquared[i]), PointwiseEvaluation.NEAR_REST);
            double bend = bend(rate);
            eta[i] = 2 * (viscosityInfinity + (viscosityZero - viscosityInfinity) / (1 + bend));
            if (slope != null) {
                slope[i] = 2 * rateTimesDerivative(bend) / (rate * rate);
            }
        }
    }

    private double bend(double shearRate) {
        return Math.pow(timeConstant * shearRate, exponent);
    }

    private double rateTimesDerivative(double bend) {
        return (viscosityInfinity - viscosityZero) * exponent * bend / (1 + bend) / (1 + bend);
    }
}
