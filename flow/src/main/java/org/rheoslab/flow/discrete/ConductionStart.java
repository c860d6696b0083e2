package org.rheoslab.flow.discrete;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.solver.StopReason;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.nonlinear.newton.Newton;
import org.rheoslab.nonlinear.newton.NewtonReport;
import org.rheoslab.nonlinear.newton.NewtonSettings;

/**
 * A fluid at rest beside moving walls is a poor place to linearise the heat equation: all its dissipation lies in one layer
 * of cells, and nothing carries heat away. So the flow is first found roughly, with a temperature that conduction alone sets.
 */
final class ConductionStart {
    private static final double TOLERANCE = 1e-2;
    private static final int MOST_ITERATIONS = 12;

    private ConductionStart() {}

    /** Does as {@link NewtonianStart#solve}. */
    static List<NewtonReport> solve(
            FlowSystem system,
            HeatSystem heat,
            SpaceTimeMultigrid multigrid,
            NonlinearProblem problem,
            double[] u,
            Supplier<NewtonReport> iteration) {
        NewtonSettings rough =
                system.settings().newton().withRelativeTolerance(TOLERANCE).withMaxIterations(MOST_ITERATIONS);
        Newton newton = new Newton(system.norm(), system.withOutlets(multigrid), rough, system.timers());
        multigrid.invalidate();
        List<NewtonReport> solves = new ArrayList<>(system.withConductionAlone(
                heat, () -> NewtonianStart.solve(system, multigrid, problem, u, () -> newton.trySolve(problem, u))));
        multigrid.invalidate();
        if (solves.get(solves.size() - 1).reason() != StopReason.INTERRUPTED) {
            solves.add(iteration.get());
        }
        return solves;
    }
}
