package org.rheoslab.flow.discrete;

import org.rheoslab.nonlinear.newton.Armijo;
import org.rheoslab.nonlinear.newton.LineSearch;
import org.rheoslab.nonlinear.newton.Watchdog;

/**
 * The paper's Armijo search, with a way out of a local minimum of the residual norm. The stress has a cusp at zero
 * strain, and a search that never lets the residual rise can be drawn into one.
 *
 * <p>Once the search has failed, or the solve has taken 25 iterations, a step that would be cut to less than a twentieth
 * is taken in full, if the residual stays below twice the solve's first. Where no length lowers the residual, the
 * longest within that bound is taken.
 */
record ArmijoWithEscape() implements LineSearch {
    private static final int PATIENCE = 25;
    private static final double GROWTH = 2;
    private static final LineSearch ESCAPE = new Watchdog(0, GROWTH);

    @Override
    public double length(Line line) {
        boolean trapped =
                line.steps().size() >= PATIENCE || line.steps().stream().anyMatch(step -> step.reduction() >= 1);
        double length = trapped ? 0 : Armijo.defaults().length(line);
        length = length > 0 ? length : ESCAPE.length(line);
        return length > 0 ? length : longestWithinBound(line);
    }

    private static double longestWithinBound(Line line) {
        double first =
                line.steps().isEmpty() ? line.startNorm() : line.steps().get(0).normBefore();
        for (double length = 0.5; length >= Armijo.defaults().shortest(); length /= 2) {
            if (line.normAt(length) <= GROWTH * first) {
                return length;
            }
        }
        return 0;
    }
}
