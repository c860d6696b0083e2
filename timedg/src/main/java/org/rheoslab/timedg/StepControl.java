package org.rheoslab.timedg;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/**
 * Chooses the time steps. A step whose solve fails is tried again at half the length, and later steps double until
 * they are back at their usual length. No step is shorter than a millionth of the given one. Immutable.
 */
public final class StepControl {
    private static final int DEFAULT_RETRIES = 8;
    private static final double SHORTEST_PART = 1e-6;

    /** A step grows by up to this part rather than leave a sliver. */
    private static final double STRETCH = 0.05;

    private static final double SAFETY = 0.85;
    private static final double MOST_SHRINKING = 0.2;
    private static final double MOST_GROWTH = 2;

    private final double step;
    private final double longest;
    private final double tolerance;
    private final @Nullable JumpNorm norm;
    private final int retries;
    private final FirstGuess firstGuess;

    private StepControl(
            double step, double longest, double tolerance, @Nullable JumpNorm norm, int retries, FirstGuess guess) {
        this.step = Require.positive("step", step);
        this.longest = longest;
        this.tolerance = tolerance;
        this.norm = norm;
        this.retries = retries;
        this.firstGuess = guess;
    }

    /**
     * Returns the control whose steps end at the multiples of {@code step} after the start. The last step ends at the
     * end time: it is shorter, or longer by up to 5%, if the step does not divide the interval.
     */
    public static StepControl fixed(double step) {
        return new StepControl(step, step, Double.POSITIVE_INFINITY, null, DEFAULT_RETRIES, FirstGuess.EXTRAPOLATED);
    }

    /**
     * Returns the control that keeps the norm of each slab's jump below a tolerance. The next length is the last one
     * times {@code 0.85 (tolerance / jump)^(1 / (k + 1))}, within 0.2 to 2 times.
     */
    public static StepControl adaptive(double firstStep, double tolerance, JumpNorm norm) {
        Require.positive("tolerance", tolerance);
        return new StepControl(firstStep, Double.MAX_VALUE, tolerance, norm, DEFAULT_RETRIES, FirstGuess.EXTRAPOLATED);
    }

    /** Returns a copy that tries a step again up to so many times after failed solves; 8 by default. */
    public StepControl withRetries(int count) {
        return new StepControl(step, longest, tolerance, norm, Require.atLeast("retries", count, 0), firstGuess);
    }

    /** Returns a copy whose adaptive steps stay within a length, so that they cannot pass over a short event. */
    public StepControl withLongestStep(double length) {
        if (Require.positive("the longest step", length) < step) {
            throw new InvalidInputException("the longest step is " + length + "; give at least the step, " + step);
        }
        return new StepControl(step, norm == null ? step : length, tolerance, norm, retries, firstGuess);
    }

    /** Returns a copy with another first guess; {@link FirstGuess#EXTRAPOLATED} by default. */
    public StepControl withFirstGuess(FirstGuess guess) {
        return new StepControl(step, longest, tolerance, norm, retries, guess);
    }

    @Override
    public String toString() {
        return "StepControl[" + (norm == null ? "step=" + step : "firstStep=" + step + ", tolerance=" + tolerance)
                + (norm == null || longest == Double.MAX_VALUE ? "" : ", longest=" + longest) + ", retries=" + retries
                + ", firstGuess=" + firstGuess + "]";
    }

    int retries() {
        return retries;
    }

    FirstGuess firstGuess() {
        return firstGuess;
    }

    /** Returns the norm of the slab's jump over the tolerance; 0 for fixed steps. */
    double errorRatio(Slab slab) {
        return norm == null ? 0 : Require.nonNegative("the norm of the jump", norm.of(slab)) / tolerance;
    }

    boolean canShorten(TimeStep attempt) {
        return attempt.length() > MOST_GROWTH * shortest(attempt.start());
    }

    /** Returns the step to try from a state, given the length wished for; 0 stands for the usual length. */
    TimeStep plan(MarchState state, double wished, double endTime) {
        double time = state.time();
        double length = Math.max(wished == 0 ? step : Math.min(wished, longest), shortest(time));
        double stop = norm == null ? nextGridTime(state.startTime(), time + STRETCH * length, endTime) : endTime;
        double remaining = stop - time;
        if (Math.abs(remaining - length) <= TimeStep.rounding(time, stop) / 2) {
            return new TimeStep(time, length, stop);
        } else if (remaining <= (1 + 2 * STRETCH) * length) {
            return new TimeStep(time, remaining, stop);
        }
        return new TimeStep(time, Math.min(length, remaining / 2));
    }

    /** Returns the length to wish for after a step whose solve converged; 0 stands for the usual length. */
    double nextLength(double startTime, Slab slab, double errorRatio, boolean mayGrow) {
        TimeStep last = slab.step();
        if (norm == null) {
            double slack = STRETCH * last.length();
            boolean onGrid = gridIndex(startTime, last.end() + slack) > gridIndex(startTime, last.end() - slack);
            return onGrid ? 0 : MOST_GROWTH * last.length();
        }
        double factor = SAFETY * Math.pow(errorRatio, -1.0 / slab.basis().size());
        return last.length() * Math.max(MOST_SHRINKING, Math.min(factor, mayGrow ? MOST_GROWTH : 1));
    }

    private double shortest(double time) {
        return Math.max(SHORTEST_PART * step, 16 * TimeStep.rounding(time, time));
    }

    private double gridIndex(double startTime, double time) {
        return Math.floor((time - startTime) / step);
    }

    /** Multiplies in decimal, so that three steps of 0.1 end at 0.3. */
    private double nextGridTime(double startTime, double after, double endTime) {
        double time = BigDecimal.valueOf(step)
                .multiply(BigDecimal.valueOf(gridIndex(startTime, after) + 1))
                .add(BigDecimal.valueOf(startTime))
                .doubleValue();
        return time > endTime - STRETCH * step ? endTime : time;
    }
}
