package org.rheoslab.nonlinear.newton;

import java.util.List;
import org.rheoslab.core.Require;

/**
 * A non-monotone search. The stress-velocity tangent needs full steps to bring its memory up to date, and the residual
 * may rise meanwhile.
 *
 * <p>So full steps pass until the residual has risen {@code rises} times since its lowest value. From then on, until
 * there is a new lowest value, the search backtracks as {@link Armijo} does; but where that would only creep, it takes
 * the full step after all. No step may take the residual norm beyond {@code growth} times the first.
 *
 * @param rises how many rises pass unchecked
 * @param growth the bound on the residual norm, over the first one
 */
public record Watchdog(int rises, double growth) implements LineSearch {
    private static final Armijo WITHOUT_CREEPING = new Armijo(Armijo.defaults().decrease(), 0.05);

    /** Checks the parameters. */
    public Watchdog {
        Require.atLeast("the number of rises", rises, 0);
        Require.above("the growth of the residual", growth, 1);
    }

    /** Returns the search that lets 4 rises pass, within 1e8 times the first residual norm. */
    public static Watchdog defaults() {
        return new Watchdog(4, 1e8);
    }

    @Override
    public double length(Line line) {
        List<NewtonStep> steps = line.steps();
        double first = steps.isEmpty() ? line.startNorm() : steps.get(0).normBefore();
        boolean bounded = line.normAt(1) <= growth * first;
        if (!bounded) {
            return Armijo.defaults().length(line);
        } else if (risesSinceLowest(steps, first) < rises) {
            return 1;
        }
        double length = WITHOUT_CREEPING.length(line);
        return length > 0 ? length : 1;
    }

    private static int risesSinceLowest(List<NewtonStep> steps, double first) {
        double lowest = first;
        int count = 0;
        for (NewtonStep step : steps) {
            if (step.norm() < lowest) {
                lowest = step.norm();
                count = 0;
            } else if (step.reduction() >= 1) {
                count++;
            }
        }
        return count;
    }
}
