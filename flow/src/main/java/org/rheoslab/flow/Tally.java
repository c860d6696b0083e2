package org.rheoslab.flow;

import org.rheoslab.core.solver.LinearReport;
import org.rheoslab.flow.discrete.Attempts;
import org.rheoslab.flow.result.ErrorNorms;
import org.rheoslab.nonlinear.newton.NewtonReport;

/**
 * The sums over the steps of a run.
 *
 * @param nonlinear the nonlinear iterations, by step
 * @param linear the linear iterations, by linear solve
 * @param retries the attempts that were dropped
 * @param seconds the wall time of the solves
 * @param errors the errors against the exact solution, zero without one
 */
record Tally(Count nonlinear, Count linear, int retries, double seconds, ErrorNorms errors) {
    static final int LENGTH = 12;
    static final Tally EMPTY = fromArray(new double[LENGTH]);

    static Tally fromArray(double[] v) {
        return new Tally(
                new Count(v[0], v[1], (int) v[2]),
                new Count(v[3], v[4], (int) v[5]),
                (int) v[6],
                v[7],
                new ErrorNorms(v[8], v[9], v[10], v[11]));
    }

    double[] toArray() {
        return new double[] {
            nonlinear.items,
            nonlinear.sum,
            nonlinear.max,
            linear.items,
            linear.sum,
            linear.max,
            retries,
            seconds,
            errors.naturalDistance(),
            errors.divergence(),
            errors.velocity(),
            errors.pressure()
        };
    }

    Tally plus(Attempts step, ErrorNorms stepErrors) {
        Count moreLinear = linear;
        for (NewtonReport solve : step.solves()) {
            for (LinearReport linearSolve : solve.linearSolves()) {
                moreLinear = moreLinear.plus(linearSolve.iterations());
            }
        }
        return new Tally(
                nonlinear.plus(step.nonlinearIterations()),
                moreLinear,
                retries + step.retries().size(),
                seconds,
                errors.join(stepErrors));
    }

    /** Counts a step that was stopped or failed as one more, unless it did nothing. */
    Tally plusUnfinished(Attempts step) {
        return step.nonlinearIterations() + step.linearIterations() == 0 ? this : plus(step, ErrorNorms.ZERO);
    }

    Tally plusSeconds(double more) {
        return new Tally(nonlinear, linear, retries, seconds + more, errors);
    }

    double cyclesPerStep() {
        return nonlinear.items == 0 ? 0 : linear.sum / nonlinear.items;
    }

    record Count(double items, double sum, int max) {
        Count plus(int iterations) {
            return new Count(items + 1, sum + iterations, Math.max(max, iterations));
        }

        RunSummary.Iterations summary() {
            return new RunSummary.Iterations(items == 0 ? 0 : sum / items, max);
        }
    }
}
