package org.rheoslab.timedg;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.core.solver.SolveReport;
import org.rheoslab.core.solver.StopReason;

/**
 * Advances a system slab by slab. A step that fails leaves the state as it was.
 *
 * @param <R> the kind of report that the solver gives
 */
public final class TimeMarcher<R extends SolveReport> {
    /** A discontinuity in the data is passed within a few of the shortest steps; a tolerance out of reach is not. */
    private static final int MOST_STEPS_OVER_TOLERANCE = 20;

    private final SlabSystem system;
    private final SlabSolver<R> solver;
    private final StepControl control;
    private final double endTime;
    private MarchState state;

    /** Creates a marcher that goes from a state, {@linkplain MarchState#initial initial} or saved, to an end time. */
    public TimeMarcher(SlabSystem system, SlabSolver<R> solver, StepControl control, MarchState from, double endTime) {
        int degree = system.basis().degree();
        Require.inRange("the time degree of the state", from.slab().basis().degree(), degree, degree);
        if (Require.finite("end", endTime) < from.time()) {
            throw new InvalidInputException("end is " + endTime + "; give a time from " + from.time() + " on");
        }
        this.system = system;
        this.solver = solver;
        this.control = control;
        this.endTime = endTime;
        state = from;
    }

    /** Returns the state after the last step that was kept. Later steps do not change the result. */
    public MarchState state() {
        return state;
    }

    /** Returns whether the end time has been reached. */
    public boolean finished() {
        return state.time() >= endTime;
    }

    /**
     * Takes all remaining steps, shows each to the observer, and returns the last state.
     *
     * @throws SolveFailedException as {@link #step} does
     */
    public MarchState run(Consumer<? super StepResult<R>> observer) {
        while (!finished()) {
            observer.accept(step());
        }
        return state;
    }

    /**
     * Takes one step, trying it again shorter while its solve fails or its error is too large.
     *
     * @throws SolveFailedException if no retry is left, the tolerance is out of reach, or the solver was interrupted
     */
    public StepResult<R> step() {
        if (finished()) {
            throw new IllegalStateException("the end time " + endTime + " has been reached; ask finished() first");
        }
        double[] previous = state.slab().endValue();
        List<StepResult.Attempt<R>> rejected = new ArrayList<>();
        double wished = state.nextLength();
        int failures = 0;
        while (true) {
            Slab held = Slab.constant(system.basis(), control.plan(state, wished, endTime), previous);
            TimeStep step = held.step();
            double[] u = firstGuess(failures == 0 ? control.firstGuess() : FirstGuess.CONSTANT, held);
            R report = solver.solve(system.problem(step, previous), u, held);
            if (report.converged()) {
                Slab slab = new Slab(system.basis(), step, previous, u);
                double errorRatio = control.errorRatio(slab);
                wished = control.nextLength(state.startTime(), slab, errorRatio, rejected.isEmpty());
                if (errorRatio <= 1 || mustPass(step)) {
                    int overTolerance = errorRatio <= 1 ? 0 : state.stepsOverTolerance() + 1;
                    system.slabAccepted(slab);
                    state = new MarchState(state.startTime(), state.steps() + 1, wished, overTolerance, slab);
                    return new StepResult<>(state.steps(), slab, report, errorRatio, rejected);
                }
            } else {
                failures++;
                wished = step.length() / 2;
            }
            system.slabRejected();
            if (report.reason() == StopReason.INTERRUPTED
                    || failures > control.retries()
                    || !control.canShorten(step)) {
                throw failure(step, rejected.size(), report);
            }
            rejected.add(new StepResult.Attempt<>(step, report));
        }
    }

    @Override
    public String toString() {
        return "TimeMarcher[steps=" + state.steps() + ", endTime=" + endTime + ", control=" + control + "]";
    }

    private boolean mustPass(TimeStep step) {
        return !control.canShorten(step) && state.stepsOverTolerance() < MOST_STEPS_OVER_TOLERANCE;
    }

    private double[] firstGuess(FirstGuess guess, Slab held) {
        if (guess == FirstGuess.CONSTANT) {
            return held.values().clone();
        }
        // The initial value need not satisfy the constraints, so no polynomial is drawn through it.
        return guess == FirstGuess.CONTINUOUS && state.steps() > 1
                ? state.slab().extrapolateContinuous(held.step(), system.workers())
                : state.slab().extrapolate(held.step(), system.workers());
    }

    private SolveFailedException failure(TimeStep step, int retries, R report) {
        String cause = report.converged()
                ? "the error stays above the tolerance at the shortest step; give a larger tolerance or a smaller step"
                : report.describe();
        String message = String.format(
                Locale.ROOT,
                "step %d from time %.6g failed at length %.3g%s: %s",
                state.steps() + 1,
                step.start(),
                step.length(),
                retries == 0 ? "" : ", attempt " + (retries + 1),
                cause);
        return new SolveFailedException(message, report);
    }
}
