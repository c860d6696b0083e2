package org.rheoslab.nonlinear.law;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/** The terms of which most laws are made, in the variables of {@link ViscosityLaw#evaluate}. */
final class PowerTerms {
    /** The slope at rest holds the inverse cube of the regularisation, which must not overflow. */
    static final double LEAST_REGULARIZATION = 1e-50;

    private PowerTerms() {}

    static void requireRegularization(String name, double value) {
        if (Require.finite(name, value) < LEAST_REGULARIZATION) {
            throw new InvalidInputException(name + " is " + value
                    + ", so the viscosity would be infinite or zero at rest; give a shear rate far below those of"
                    + " the flow, such as 1e-6, and at least " + LEAST_REGULARIZATION);
        }
    }

    /** Evaluates {@code mu = constant}. */
    static void assignConstant(double constant, int count, double[] eta, double @Nullable [] slope) {
        Arrays.fill(eta, 0, count, 2 * constant);
        if (slope != null) {
            Arrays.fill(slope, 0, count, 0);
        }
    }

    /** Evaluates {@code mu = constant + consistency G^(index - 1)}, where {@code G^2 = g^2 + e^2}. */
    static void assign(
            double constant,
            double consistency,
            double index,
            double e,
            int count,
            double[] strainSquared,
            double[] eta,
            double @Nullable [] slope) {
        for (int i = 0; i < count; i++) {
            double square = 2 * strainSquared[i] + e * e;
            double term = 2 * consistency * Math.pow(square, (index - 1) / 2);
            eta[i] = 2 * constant + term;
            if (slope != null) {
                slope[i] = (index - 1) * term / square;
            }
        }
    }

    /** Adds {@code yieldStress / G} to {@code mu}. */
    static void addYield(
            double yieldStress, double e, int count, double[] strainSquared, double[] eta, double @Nullable [] slope) {
        for (int i = 0; i < count; i++) {
            double square = 2 * strainSquared[i] + e * e;
            double term = 2 * yieldStress / Math.sqrt(square);
            eta[i] += term;
            if (slope != null) {
                slope[i] -= term / square;
            }
        }
    }

    /** Returns {@code G^(index - 1)}. */
    static double power(double index, double e, double shearRate) {
        return Math.pow(Math.hypot(shearRate, e), index - 1);
    }

    /** Returns the derivative of {@code G^(index - 1)} by the shear rate. */
    static double powerDerivative(double index, double e, double shearRate) {
        return (index - 1) * shearRate * power(index - 2, e, shearRate);
    }
}
