package org.rheoslab.flow.discrete;

import java.util.List;
import org.rheoslab.nonlinear.newton.LineSearch;
import org.rheoslab.nonlinear.newton.NewtonStep;

/**
 * Bounds the change of the velocity in a Newton step of a steady flow with inertia. The linearised convection holds only
 * for a change well below the speed, and an iteration that keeps asking for more is lost: it is ended early, so that
 * continuation can try an easier flow. For one solve.
 */
final class SpeedLimit implements LineSearch {
    private static final double MOST_CHANGE = 0.4;
    private static final int MOST_SHORTENED_STEPS = 2;

    /** A change whose own Reynolds number is smaller is linear enough, whatever the speed. */
    private static final double HARMLESS_REYNOLDS = 40;

    private static final double SAME_RESIDUAL = 0.1;

    private final LineSearch search;
    private final FlowScales scales;
    private final double density;
    private final double[] u;
    private int shortened;
    private double firstChange;

    /** {@code u} is the vector that Newton's method moves. */
    SpeedLimit(LineSearch search, FlowScales scales, double density, double[] u) {
        this.density = density;
        this.search = search;
        this.scales = scales;
        this.u = u;
    }

    /** Returns the largest change of a velocity that the first step asked for, over the largest velocity; 0 if it was harmless. */
    double firstChange() {
        return firstChange;
    }

    @Override
    public double length(Line line) {
        double step = line.descent().map(scales::speed).orElse(0.0);
        double speed = scales.speed(u);
        if (!(density * step * scales.length() > HARMLESS_REYNOLDS * scales.viscosity(Math.max(speed, step)))) {
            return search.length(line);
        }
        double change = step / speed;

        firstChange = line.steps().isEmpty() ? change : firstChange;
        if (!(change > MOST_CHANGE)) {
            return circles(line) ? 0.5 : search.length(line);
        }
        return ++shortened > MOST_SHORTENED_STEPS ? 0 : MOST_CHANGE / change;
    }

    @Override
    public String toString() {
        return search + " within a speed limit";
    }

    /** The kink of {@code |u . n|} in the stabilisation can make full steps go to and fro between two points. */
    private static boolean circles(Line line) {
        List<NewtonStep> steps = line.steps();
        return !steps.isEmpty()
                && steps.get(steps.size() - 1).length() == 1
                && Math.abs(line.normAt(1) / steps.get(steps.size() - 1).normBefore() - 1) < SAME_RESIDUAL;
    }
}
