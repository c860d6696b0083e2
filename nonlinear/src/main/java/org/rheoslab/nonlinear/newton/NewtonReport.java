package org.rheoslab.nonlinear.newton;

import java.util.List;
import org.rheoslab.core.solver.LinearReport;
import org.rheoslab.core.solver.SolveReport;
import org.rheoslab.core.solver.StopReason;

/**
 * The outcome of a nonlinear solve.
 *
 * @param reason why it ended
 * @param initialNorm the norm of the first residual
 * @param targetNorm the residual norm that the tolerances asked for
 * @param steps the steps that were taken
 * @param linearSolves every linear solve, also those that led to no step
 */
public record NewtonReport(
        StopReason reason,
        double initialNorm,
        double targetNorm,
        List<NewtonStep> steps,
        List<LinearReport> linearSolves)
        implements SolveReport {
    /** Copies the lists. */
    public NewtonReport {
        steps = List.copyOf(steps);
        linearSolves = List.copyOf(linearSolves);
    }

    @Override
    public int iterations() {
        return steps.size();
    }

    @Override
    public double finalNorm() {
        return steps.isEmpty() ? initialNorm : steps.get(steps.size() - 1).norm();
    }

    /** Returns the iterations of all linear solves, which is how often the preconditioner was applied. */
    public int linearIterations() {
        return linearSolves.stream().mapToInt(LinearReport::iterations).sum();
    }
}
