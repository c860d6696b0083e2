package org.rheoslab.nonlinear.newton;

import org.rheoslab.core.Require;

/**
 * Backtracks from the full step until {@code |F(u + l d)| <= (1 - decrease l (1 - r)) |F(u)|}, where {@code r} is the
 * reduction of the linear solve. Each new length minimises a parabola, within 0.1 to 0.5 times the last.
 *
 * @param decrease the part of the predicted decrease that a step must reach
 * @param shortest the length below which the search fails
 */
public record Armijo(double decrease, double shortest) implements LineSearch {
    /** Checks the parameters. */
    public Armijo {
        Require.between("the Armijo constant", decrease, 0, 1);
        Require.between("the shortest step length", shortest, 0, 1);
    }

    /** Returns the search with the constant 1e-4 and lengths down to 1e-10. */
    public static Armijo defaults() {
        return new Armijo(1e-4, 1e-10);
    }

    @Override
    public double length(Line line) {
        double gain = 1 - line.linearReduction();
        double length = 1;
        while (length >= shortest) {
            double ratio = line.normAt(length) / line.startNorm();
            if (ratio < 1 && ratio <= 1 - decrease * length * gain) {
                return length;
            }
            double shrink = gain * length / (ratio * ratio - 1 + 2 * gain * length);
            length *= shrink > 0.1 ? Math.min(shrink, 0.5) : 0.1;
        }
        return 0;
    }
}
