package org.rheoslab.timedg;

import java.util.List;
import org.rheoslab.core.solver.SolveReport;

/**
 * A step that was kept.
 *
 * @param <R> the kind of report that the solver gives
 * @param number the step's number, from 1
 * @param slab its solution
 * @param report the report of its solve
 * @param errorRatio the norm of its jump over the tolerance, 0 for fixed steps; above 1 only for a step that could not
 *     be shortened, as at a discontinuity of the data
 * @param rejected the longer attempts that came before it
 */
public record StepResult<R extends SolveReport>(
        int number, Slab slab, R report, double errorRatio, List<Attempt<R>> rejected) {
    /** Copies the list. */
    public StepResult {
        rejected = List.copyOf(rejected);
    }

    /**
     * An attempt that was thrown away: for its error if its solve converged, otherwise because that failed.
     *
     * @param <R> the kind of report that the solver gives
     * @param step the interval that was tried
     * @param report the report of its solve
     */
    public record Attempt<R extends SolveReport>(TimeStep step, R report) {}
}
