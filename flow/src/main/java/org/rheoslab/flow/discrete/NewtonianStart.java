package org.rheoslab.flow.discrete;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.solver.StopReason;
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
 *
 * <p>But that step strains a plug far too much. The exact tangent rises safely from too small a strain, and overshoots
 * from too large a one. So it and its like first try without the step. They need it where a boundary pushes the stiff
 * fluid: the pressure of their first step is then so far off that no part of it lowers the residual.
 */
final class NewtonianStart {
    private static final double LINEAR_TOLERANCE = 1e-3;

    private NewtonianStart() {}

    /**
     * Solves from rest or from initial data, with that step if the fluid and the settings call for it.
     *
     * @param iteration runs Newton's method on the fluid itself, in place on {@code u}
     * @return the reports of all solves, of which the last is the outcome
     */
    static List<NewtonReport> solve(
            FlowSystem system,
            SpaceTimeMultigrid multigrid,
            NonlinearProblem problem,
            double[] u,
            Supplier<NewtonReport> iteration) {
        Optional<HeatSystem> heat = system.heat().filter(equation -> equation.terms.coupling > 0);
        double rate = system.scales().lawRate(system.scales().speed(u));
        if (heat.isPresent() && rate > 0) {
            return ConductionStart.solve(system, heat.get(), multigrid, problem, u, iteration);
        }
        double viscosity = system.law().viscosity(rate);
        if (!system.settings().newtonianStart() || viscosity == system.law().viscosity(0)) {
            return List.of(iteration.get());
        }
        List<NewtonReport> solves = new ArrayList<>();
        if (system.settings().tangentOvershoots()) {
            double[] guess = u.clone();
            NewtonReport plain = iteration.get();
            solves.add(plain);
            if (plain.converged() || plain.reason() == StopReason.INTERRUPTED) {
                return solves;
            }
            system.vectors().copy(guess, u);
        }
        solves.add(step(system, multigrid, problem, u, viscosity));
        solves.add(iteration.get());
        return solves;
    }

    private static NewtonReport step(
            FlowSystem system, SpaceTimeMultigrid multigrid, NonlinearProblem problem, double[] u, double viscosity) {
        NewtonSettings oneStep = system.settings()
                .newton()
                .withMaxIterations(1)
                .withForcing(Forcing.constant(LINEAR_TOLERANCE))
                .withLineSearch(LineSearch.fullStep());
        // Unlike the Newtonian law, this one has no limit viscosity, so the memory gets the whole stress.
        ViscosityLaw typical = new PDelta(2, 1, 2 * viscosity, 0);
        try {
            multigrid.invalidate();
            Newton newton = new Newton(system.norm(), system.withOutlets(multigrid), oneStep, system.timers());
            return system.withLaw(typical, () -> newton.trySolve(problem, u));
        } finally {
            // In a time step the inertia stays as it is, so a set-up can serve for a fluid that thins a little.
            if (system.inertiaRate() == 0 || !(Math.abs(Math.log10(system.law().viscosity(0) / viscosity)) < 1)) {
                multigrid.invalidate();
            }
        }
    }
}
