package org.rheoslab.examples.tutorial;

import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.newton.Newton;
import org.rheoslab.nonlinear.newton.NewtonReport;
import org.rheoslab.nonlinear.newton.NewtonSettings;
import org.rheoslab.timedg.MarchState;
import org.rheoslab.timedg.SlabSolver;
import org.rheoslab.timedg.StepControl;
import org.rheoslab.timedg.TimeMarcher;

/** What a {@code Simulation} does in time, put together from the parts beneath it. */
public final class SolverByHand {
    private SolverByHand() {}

    /** Returns the flow at the end time. */
    public static FlowField run(FlowProblem problem, double end, double step) {
        try (Workers workers = Workers.start(2)) {
            // 1. The discrete equations of a step.
            SolverSettings settings = SolverSettings.defaults();
            Timers timers = new Timers();
            FlowSystem system = FlowSystem.unsteady(problem, Discretization.defaults(), settings, workers, timers);

            // 2. Newton's method, with FGMRES and one V-cycle as its preconditioner.
            SpaceTimeMultigrid multigrid = new SpaceTimeMultigrid(
                    system.slabMatrix(), MultigridSettings.defaults(), system.vectors(), settings.simd(), timers);
            Newton newton = new Newton(system.norm(), multigrid, NewtonSettings.defaults());

            // 3. The solve of one step. The system adds the boundary data, the norm's scale and the pressure's level.
            // The library's FlowSolver also starts better from rest, and measures its tolerance at the old flow.
            SlabSolver<NewtonReport> solver = system.solver((equations, u, unchanged) -> {
                multigrid.timeStepBegan(system.inertiaRate());
                return newton.trySolve(equations, u);
            });

            // 4. The march in time.
            double[] initial = system.space()
                    .interpolate((x, u) -> problem.initialVelocity().evaluate(x, 0, u));
            MarchState start = MarchState.initial(system.basis(), 0, initial);
            MarchState last = new TimeMarcher<>(system, solver, StepControl.fixed(step), start, end).run(result -> {});
            return FlowSolution.of(problem, system, last.slab()).atEnd();
        }
    }

    /** Prints what is left at time 1 of a shear wave in a Newtonian channel. */
    public static void main(String[] arguments) {
        Mesh mesh = Meshes.box(new double[] {0, -1}, new double[] {1, 1}, new int[] {4, 16});
        FlowProblem wave = FlowProblem.builder(mesh.withPeriodic("left", "right"), new Newtonian(0.4))
                .initialVelocity((x, time, u) -> u[0] = Math.cos(Math.PI * x[1] / 2))
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        FlowField end = run(wave, 1, 0.1);
        System.out.println("     y  computed     exact");
        for (double y = 0; y <= 1; y += 0.125) {
            double exact = Math.exp(-0.1 * Math.PI * Math.PI) * Math.cos(Math.PI * y / 2);
            System.out.printf("%6.3f %9.5f %9.5f%n", y, end.at(0.5, y).velocity(0), exact);
        }
    }
}
