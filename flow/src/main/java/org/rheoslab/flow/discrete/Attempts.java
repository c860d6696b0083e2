package org.rheoslab.flow.discrete;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.rheoslab.nonlinear.newton.NewtonReport;
import org.rheoslab.timedg.StepResult;

/**
 * What it took to solve one step or one steady flow.
 *
 * @param solves every nonlinear solve; the last gave the solution
 * @param retries why each attempt that was dropped was dropped, fit to show to a user
 */
public record Attempts(List<NewtonReport> solves, List<String> retries) {
    /** Copies the lists. */
    public Attempts {
        solves = List.copyOf(solves);
        retries = List.copyOf(retries);
    }

    /** Returns the nonlinear iterations of all solves. */
    public int nonlinearIterations() {
        return solves.stream().mapToInt(NewtonReport::iterations).sum();
    }

    /** Returns the FGMRES iterations, and so the V-cycles, of all solves. */
    public int linearIterations() {
        return solves.stream().mapToInt(NewtonReport::linearIterations).sum();
    }

    /** Returns the attempts of a time step. */
    public static Attempts of(StepResult<NewtonReport> step) {
        List<NewtonReport> solves = new ArrayList<>();
        List<String> retries = new ArrayList<>();
        for (StepResult.Attempt<NewtonReport> attempt : step.rejected()) {
            solves.add(attempt.report());
            retries.add(String.format(
                    Locale.ROOT,
                    "a step of %.3g from time %.6g was dropped: %s",
                    attempt.step().length(),
                    attempt.step().start(),
                    attempt.report().converged()
                            ? "its error was above the tolerance"
                            : attempt.report().describe()));
        }
        solves.add(step.report());
        return new Attempts(solves, retries);
    }
}
