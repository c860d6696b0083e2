package org.rheoslab.flow;

import java.util.List;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.flow.discrete.FlowSolver;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.newton.NewtonReport;

/** Finds a steady flow from a poor guess. */
public final class SteadySolver {
    private final FlowProblem problem;
    private final FlowScales scales;
    private final FlowSystem system;
    private final FlowSolver solver;

    /** Creates the solver for a {@linkplain FlowSystem#steady steady system} of the problem. */
    public SteadySolver(FlowProblem problem, FlowScales scales, FlowSystem system, FlowSolver solver) {
        this.problem = problem;
        this.scales = scales;
        this.system = system;
        this.solver = solver;
    }

    /** Moves {@code u} to the solution. */
    public Attempts solve(double[] u) {
        return solveDirectly(u);
    }

    Attempts solveDirectly(double[] u) {
        NewtonReport report = solver.solveSteady(u, Double.POSITIVE_INFINITY);
        if (!report.converged()) {
            throw new SolveFailedException("the steady solve failed: " + report.describe(), report);
        }
        return new Attempts(List.of(report), List.of());
    }
}
