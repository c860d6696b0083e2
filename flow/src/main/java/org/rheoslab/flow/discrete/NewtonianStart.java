package org.rheoslab.flow.discrete;

import org.jspecify.annotations.Nullable;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.nonlinear.law.PDelta;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.newton.Forcing;
import org.rheoslab.nonlinear.newton.LineSearch;
import org.rheoslab.nonlinear.newton.Newton;
import org.rheoslab.nonlinear.newton.NewtonReport;
import org.rheoslab.nonlinear.newton.NewtonSettings;

/**
 * At rest the viscosity can be many orders of magnitude off, and the first Newton step with it. A step with a typical
 * viscosity gives a velocity of the right size, and the tangent's memory a stress that is in balance.
 */
final class NewtonianStart {
    private static final double LINEAR_TOLERANCE = 1e-3;

    private NewtonianStart() {}

    /** Moves {@code u} by that step and returns its report, or null if the fluid or the settings call for none. */
    static @Nullable NewtonReport take(
            FlowSystem system, SpaceTimeMultigrid multigrid, NonlinearProblem problem, double[] u) {
        ViscosityLaw law = system.law();
        double viscosity = system.scales().viscosity(system.scales().speed(u));
        if (!system.settings().newtonianStart() || viscosity == law.viscosity(0)) {
            return null;
        }
        NewtonSettings oneStep = system.settings()
                .newton()
                .withMaxIterations(1)
                .withForcing(Forcing.constant(LINEAR_TOLERANCE))
                .withLineSearch(LineSearch.fullStep());
        // Unlike the Newtonian law, this one has no limit viscosity, so the memory gets the whole stress.
        system.setLaw(new PDelta(2, 1, 2 * viscosity, 0));
        try {
            multigrid.invalidate();
            return new Newton(system.norm(), multigrid, oneStep, system.timers()).trySolve(problem, u);
        } finally {
            system.setLaw(law);
            multigrid.invalidate();
        }
    }
}
