package org.rheoslab.flow;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rheoslab.flow.result.ErrorNorms;

/**
 * The totals of a run so far, with those from before its checkpoint if it was resumed. Iterations count attempts that
 * were dropped. A last step that was stopped or failed counts as one more step in the means, until the run goes on.
 *
 * @param status how far the run has come
 * @param steps the number of steps done
 * @param time the time reached
 * @param cells the number of cells
 * @param dofs the number of space-time unknowns of a step
 * @param kernel {@code simd} or {@code scalar}
 * @param threads the number of threads in each process
 * @param ranks the number of processes
 * @param nonlinear the nonlinear iterations of a step
 * @param linear the FGMRES iterations of a linear solve
 * @param cyclesPerStep the mean number of V-cycles of a step
 * @param retries the number of attempts that were dropped
 * @param setupSeconds the wall time taken to check the problem and build the solver
 * @param solveSeconds the wall time of the steps, without observers, quantities and error norms
 * @param quantities the last value of each quantity, by column, in order
 * @param errors the errors, if an exact solution was given: in L2(L2), or in L2 for a steady flow
 * @param warnings the reasons to doubt the result, if there are any
 */
public record RunSummary(
        Status status,
        int steps,
        double time,
        int cells,
        long dofs,
        String kernel,
        int threads,
        int ranks,
        Iterations nonlinear,
        Iterations linear,
        double cyclesPerStep,
        int retries,
        double setupSeconds,
        double solveSeconds,
        Map<String, Double> quantities,
        Optional<ErrorNorms> errors,
        List<Warning> warnings) {
    /** Copies the collections. */
    public RunSummary {
        quantities = Collections.unmodifiableMap(new LinkedHashMap<>(quantities));
        warnings = List.copyOf(warnings);
    }

    /** Makes a summary without warnings. */
    public RunSummary(
            Status status,
            int steps,
            double time,
            int cells,
            long dofs,
            String kernel,
            int threads,
            int ranks,
            Iterations nonlinear,
            Iterations linear,
            double cyclesPerStep,
            int retries,
            double setupSeconds,
            double solveSeconds,
            Map<String, Double> quantities,
            Optional<ErrorNorms> errors) {
        this(
                status,
                steps,
                time,
                cells,
                dofs,
                kernel,
                threads,
                ranks,
                nonlinear,
                linear,
                cyclesPerStep,
                retries,
                setupSeconds,
                solveSeconds,
                quantities,
                errors,
                List.of());
    }

    /** How far a run has come. */
    public enum Status {
        /** Every step up to the end has converged. */
        CONVERGED,
        /** The run ended with an exception. */
        FAILED,
        /** The end has not been reached, and the run can go on. */
        STOPPED
    }

    /**
     * Iteration counts.
     *
     * @param mean their mean, 0 if there are none
     * @param max the largest
     */
    public record Iterations(double mean, int max) {}
}
