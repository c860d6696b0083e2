package org.rheoslab.nonlinear.law;

import org.jspecify.annotations.Nullable;

/**
 * A dynamic viscosity {@code mu(g)}: the stress is {@code 2 mu(g) D} at the shear rate {@code g = sqrt(2 D:D)}.
 *
 * <p>A law needs only {@link #viscosity} and {@link #derivative}. Its viscosity must be finite and positive at every
 * shear rate, zero included, and its shear stress {@code mu(g) g} must rise with {@code g}. Several threads call it at
 * once.
 */
public interface ViscosityLaw {
    /** Returns {@code mu(g)}. */
    double viscosity(double shearRate);

    /** Returns {@code d mu / d g}. The solver calls it with positive shear rates only. */
    double derivative(double shearRate);

    /**
     * Returns the constant part {@code mu_inf} of the viscosity, which is all that a thinning law keeps at infinite
     * shear. It guides the tangents and never changes a solution, so the default of 0 is always safe.
     */
    default double limitViscosity() {
        return 0;
    }

    /**
     * Returns {@code e} for a law that is a function of {@code G = sqrt(g^2 + e^2)} in which {@code mu G} rises with
     * {@code G}. It guides the tangents and never changes a solution, so the default of 0 is always safe.
     */
    default double regularization() {
        return 0;
    }

    /** Returns the shear stress below which the fluid counts as rigid, or 0. It serves results and never a solve. */
    default double yieldStress() {
        return 0;
    }

    /**
     * Returns the law that this one stands for, if it is regularised only so that it can be solved. A simulation warns
     * where the two differ noticeably, and never solves with it. By default a law is meant as it is.
     */
    default ViscosityLaw withoutRegularization() {
        return this;
    }

    /**
     * Evaluates the law at the first {@code count} points in the variables of the solver, allocating nothing. Input
     * that is not finite gives output that is not finite, from which a line search can back off.
     *
     * @param count the number of points
     * @param strainSquared {@code s = D:D}
     * @param eta receives {@code 2 mu}, so that the stress is {@code eta D}
     * @param slope receives {@code d eta / d s}, unless it is null
     * @throws org.rheoslab.core.InvalidInputException if the law gives NaN, or a viscosity that is not positive
     */
    default void evaluate(int count, double[] strainSquared, double[] eta, double @Nullable [] slope) {
        PointwiseEvaluation.evaluate(this, count, strainSquared, eta, slope);
    }

    /** Evaluates {@code eta = 2 mu} alone, as a residual needs it. */
    default void evaluate(int count, double[] strainSquared, double[] eta) {
        evaluate(count, strainSquared, eta, null);
    }
}
