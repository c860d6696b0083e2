package org.rheoslab.timedg;

import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.solver.SolveReport;

/**
 * Solves the equations of one time step.
 *
 * @param <R> the kind of report that it gives
 */
@FunctionalInterface
public interface SlabSolver<R extends SolveReport> {
    /**
     * Moves {@code u} from a first guess to the solution. A failure is reported, not thrown, so that the step can be
     * tried again.
     *
     * @param problem the equations
     * @param u the slab vector
     * @param held the step with the previous end value held throughout; its residual is the usual reference for a
     *     relative tolerance, since that does not tighten as the first guess improves
     */
    R solve(NonlinearProblem problem, double[] u, Slab held);
}
