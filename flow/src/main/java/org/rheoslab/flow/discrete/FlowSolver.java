package org.rheoslab.flow.discrete;

import java.util.List;
import java.util.function.Supplier;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.nonlinear.newton.Newton;
import org.rheoslab.nonlinear.newton.NewtonReport;
import org.rheoslab.timedg.Slab;
import org.rheoslab.timedg.SlabSolver;

/** Newton's method with FGMRES and space-time multigrid, for the time steps of a {@link FlowSystem}. */
public final class FlowSolver implements SlabSolver<NewtonReport> {
    private final FlowSystem system;
    private final SpaceTimeMultigrid multigrid;
    private final Newton newton;

    /** Puts the solver together from the system's settings. */
    public FlowSolver(FlowSystem system) {
        this.system = system;
        SolverSettings settings = system.settings();
        multigrid = new SpaceTimeMultigrid(
                system.slabMatrix(),
                settings.multigrid(),
                settings.linear(),
                system.vectors(),
                settings.simd(),
                system.timers());
        newton = new Newton(system.norm(), system.withOutlets(multigrid), settings.newton(), system.timers());
    }

    /** Returns the Newton solver, for adding monitors. */
    public Newton newton() {
        return newton;
    }

    /** Returns the preconditioner, for its reports. */
    public SpaceTimeMultigrid multigrid() {
        return multigrid;
    }

    @Override
    public NewtonReport solve(NonlinearProblem problem, double[] u, Slab held) {
        return system.solver(this::iterate).solve(problem, u, held);
    }

    @Override
    public String toString() {
        return "FlowSolver[system=" + system + "]";
    }

    private NewtonReport iterate(NonlinearProblem problem, double[] u, Slab held) {
        multigrid.timeStepBegan(system.inertiaRate());
        double reference = system.settings().norm() == SolverSettings.ResidualNorm.SCALED
                ? newton.residualNorm(problem, held.values())
                : 0;
        boolean fromScratch = held.step().start() == 0 || system.scales().speed(held.previous()) == 0;
        Supplier<NewtonReport> iteration = () -> newton.trySolve(problem, u, reference);
        List<NewtonReport> solves =
                fromScratch ? NewtonianStart.solve(system, multigrid, problem, u, iteration) : List.of(iteration.get());
        NewtonReport last = solves.get(solves.size() - 1);
        if (!last.converged()) {
            multigrid.invalidate();
        }
        return new NewtonReport(
                last.reason(),
                solves.get(0).initialNorm(),
                last.targetNorm(),
                solves.stream().flatMap(solve -> solve.steps().stream()).toList(),
                solves.stream().flatMap(solve -> solve.linearSolves().stream()).toList());
    }
}
