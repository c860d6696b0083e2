package org.rheoslab.nonlinear.newton;

import java.util.List;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/**
 * Eisenstat and Walker's second forcing term, {@code factor ratio^exponent}, where {@code ratio} is the reduction of
 * the residual norm in the last step: loose while Newton's method is slow, tight once it is fast.
 *
 * @param first the tolerance of the first linear solve
 * @param factor the factor of the later ones
 * @param exponent their exponent
 * @param least their lower bound
 * @param most their upper bound
 */
public record EisenstatWalker(double first, double factor, double exponent, double least, double most)
        implements Forcing {
    /** Checks the parameters. */
    public EisenstatWalker {
        Require.between("the first forcing term", first, 0, 1);
        Require.positive("the forcing factor", factor);
        Require.positive("the forcing exponent", exponent);
        if (Require.positive("the least forcing term", least)
                > Require.between("the largest forcing term", most, 0, 1)) {
            throw new InvalidInputException("the least forcing term is " + least + "; give at most " + most);
        }
    }

    /** Returns the forcing that starts at 0.001 and goes on with {@code 0.5 ratio^1.5} within [0.001, 0.03]. */
    public static EisenstatWalker defaults() {
        return new EisenstatWalker(1e-3, 0.5, 1.5, 1e-3, 0.03);
    }

    @Override
    public double tolerance(List<NewtonStep> steps) {
        if (steps.isEmpty()) {
            return first;
        }
        double ratio = steps.get(steps.size() - 1).reduction();
        return Math.max(least, Math.min(most, factor * Math.pow(ratio, exponent)));
    }

    @Override
    public double loosest() {
        return most;
    }
}
