package org.rheoslab.flow.discrete;

import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.core.solver.StopReason;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.nonlinear.newton.Forcing;
import org.rheoslab.nonlinear.newton.Newton;
import org.rheoslab.nonlinear.newton.NewtonReport;

/**
 * A few Newton steps from a solution towards that of the next higher degree. Where the viscosity or the functional is nonlinear in the strain, what a
 * linearisation at the first leaves out is of the same order as the functional's error, and at a yield surface it is far larger.
 *
 * <p>The tangent starts with no stress in its memory, so the first step is Picard's and does not overshoot.
 */
final class EnrichedNewton {
    private static final int MOST_STEPS = 12;
    private static final double LINEAR_TOLERANCE = 1e-2;

    /** The flow has settled once a step is below this part of the whole way. The adjoint corrects for the rest. */
    private static final double SETTLED = 0.1;

    private final FlowSystem system;
    private boolean settled;

    private EnrichedNewton(FlowSystem system) {
        this.system = system;
    }

    /** Returns the flow that the steps settle at. If they do not, it returns the start, and gives the tangent that one's stress. */
    static double[] from(FlowSystem system, double[] start) {
        EnrichedNewton steps = new EnrichedNewton(system);
        double[] u = start.clone();
        system.solveSteady(u, (equations, guess, rest) -> steps.iterate(equations, guess));
        if (!steps.settled) {
            system.setTangentMemory(new double[0]);
            system.rememberStressOf(start);
            return start;
        }
        system.level(u);
        system.space().distribute(u);
        return u;
    }

    private NewtonReport iterate(NonlinearProblem equations, double[] u) {
        SolverSettings settings = system.settings();
        SpaceTimeMultigrid multigrid = new SpaceTimeMultigrid(
                system.slabMatrix(),
                settings.multigrid(),
                settings.linear(),
                system.vectors(),
                settings.simd(),
                system.timers());
        Newton newton = new Newton(
                system.norm(),
                system.withOutlets(multigrid),
                settings.newton()
                        .withMaxIterations(1)
                        .withForcing(Forcing.constant(LINEAR_TOLERANCE))
                        .withLineSearch(line -> 1),
                system.timers());
        double[] start = u.clone();
        for (int step = 1; ; step++) {
            double[] before = u.clone();
            NewtonReport report = newton.trySolve(equations, u);
            if (report.reason() == StopReason.INTERRUPTED) {
                throw new SolveFailedException("the estimate of the error was interrupted", report);
            }
            boolean moved = report.reason() == StopReason.ITERATION_LIMIT;
            settled = report.converged() || (moved && distance(u, before) <= SETTLED * distance(u, start));

            if (settled || !moved || step == MOST_STEPS) {
                // A success makes the system keep the tangent's memory.
                return new NewtonReport(
                        settled ? StopReason.RELATIVE_TOLERANCE : report.reason(),
                        report.initialNorm(),
                        report.targetNorm(),
                        report.steps(),
                        report.linearSolves());
            }
        }
    }

    /** Counts every node's velocity alike, and so looks closest where the mesh is finest. */
    private double distance(double[] a, double[] b) {
        Space space = system.space();
        double squares = 0;
        for (int dof = 0; dof < space.ownedSize(); dof++) {
            squares += space.isPressure(dof) || space.isScalar(dof) ? 0 : (a[dof] - b[dof]) * (a[dof] - b[dof]);
        }
        return Math.sqrt(system.vectors().communicator().sum(squares));
    }
}
