package org.rheoslab.flow.discrete;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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
    private final boolean guessTakesData;

    /** Puts the solver together from the system's settings. */
    public FlowSolver(FlowSystem system) {
        this.system = system;
        SolverSettings settings = system.settings();
        multigrid = new SpaceTimeMultigrid(
                system.slabMatrix(), settings.multigrid(), system.vectors(), settings.simd(), system.timers());
        newton = new Newton(system.norm(), multigrid, settings.newton(), system.timers());
        guessTakesData = settings.guessTakesWeakData()
                || IntStream.range(0, system.space().mesh().boundaryNames().size())
                        .anyMatch(system.slabMatrix().fixedBoundaries());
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
        return system.relativeToOutlets(() -> solveRelative(problem, u, held), u, held.values());
    }

    @Override
    public String toString() {
        return "FlowSolver[system=" + system + "]";
    }

    private NewtonReport solveRelative(NonlinearProblem problem, double[] u, Slab held) {
        begin(u);
        double reference = 0;
        if (system.settings().norm() == SolverSettings.ResidualNorm.SCALED) {
            system.imposeBoundaryData(held.values());
            reference = newton.residualNorm(problem, held.values());
        }
        return finish(
                problem,
                u,
                reference,
                held.step().start() == 0 || system.scales().speed(held.previous()) == 0);
    }

    private void begin(double[] u) {
        if (guessTakesData) {
            system.imposeBoundaryData(u);
        }
        system.scaleNorm(u);
        multigrid.timeStepBegan(system.inertiaRate());
    }

    private NewtonReport finish(NonlinearProblem problem, double[] u, double reference, boolean fromScratch) {
        Supplier<NewtonReport> iteration = () -> newton.trySolve(problem, u, reference);
        List<NewtonReport> solves =
                fromScratch ? NewtonianStart.solve(system, multigrid, problem, u, iteration) : List.of(iteration.get());
        NewtonReport last = solves.get(solves.size() - 1);
        if (last.converged()) {
            system.levelPressure(u);
        } else {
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
