package org.rheoslab.nonlinear.law;

import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Require;

/**
 * The Carreau-Yasuda law {@code mu = mu_inf + (mu_0 - mu_inf) (1 + (L g)^a)^((n-1)/a)}.
 *
 * @param viscosityZero {@code mu_0}, the viscosity at rest
 * @param viscosityInfinity {@code mu_inf}
 * @param timeConstant {@code L}
 * @param index {@code n}: below 1 the fluid thins with shear, above 1 it thickens
 * @param yasudaExponent {@code a}: the larger, the sharper the bend from the plateau
 */
public record CarreauYasuda(
        double viscosityZero, double viscosityInfinity, double timeConstant, double index, double yasudaExponent)
        implements ViscosityLaw {
    /** Checks the parameters. */
    public CarreauYasuda {
        Plateaus.require(viscosityZero, viscosityInfinity, timeConstant);
        Require.positive("index", index);
        Require.positive("yasuda_exponent", yasudaExponent);
    }

    @Override
    public double viscosity(double shearRate) {
        return viscosityInfinity + excess(bend(shearRate));
    }

    @Override
    public double derivative(double shearRate) {
        double rate = Math.max(shearRate, PointwiseEvaluation.NEAR_REST);
        double bend = bend(rate);
        return excess(bend) * localExponent(bend) / rate;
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
            double excess = excess(bend);
            eta[i] = 2 * (viscosityInfinity + excess);
            if (slope != null) {
                slope[i] = 2 * excess * localExponent(bend) / (rate * rate);
            }
        }
    }

    private double bend(double shearRate) {
        return Math.pow(timeConstant * shearRate, yasudaExponent);
    }

    private double excess(double bend) {
        return (viscosityZero - viscosityInfinity) * Math.pow(1 + bend, (index - 1) / yasudaExponent);
    }

    private double localExponent(double bend) {
        return (index - 1) * bend / (1 + bend);
    }
}
