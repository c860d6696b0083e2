package org.rheoslab.flow;

import java.util.OptionalDouble;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.timedg.FirstGuess;
import org.rheoslab.timedg.JumpNorm;
import org.rheoslab.timedg.StepControl;

/** Whether a flow is steady or, if not, how it steps from time 0 to its end. Immutable. */
public final class Schedule {
    private static final Schedule STEADY = new Schedule(0, 0, 0, true);

    private final double end;
    private final double step;
    private final double tolerance;
    private final boolean retries;

    private Schedule(double end, double step, double tolerance, boolean retries) {
        this.end = end;
        this.step = step;
        this.tolerance = tolerance;
        this.retries = retries;
    }

    /** Returns the schedule of a steady flow, which is one step with the data taken at time 0. */
    public static Schedule steady() {
        return STEADY;
    }

    /** Returns equal steps. One whose solve fails is done again in shorter ones. */
    public static Schedule fixed(double end, double step) {
        if (Require.positive("end", end) / Require.positive("step", step) > Integer.MAX_VALUE) {
            throw new InvalidInputException("step is " + step + ", which takes more than " + Integer.MAX_VALUE
                    + " steps to reach the end, " + end + "; give a longer one");
        }
        return new Schedule(end, step, 0, true);
    }

    /**
     * Returns steps chosen by their error. The jump of the velocity at the start of each, in the L2 norm, is kept below
     * {@code tolerance} times the size of the velocity: its largest norm so far or, while the flow starts up, a cautious
     * estimate from the data.
     */
    public static Schedule adaptive(double end, double firstStep, double tolerance) {
        return new Schedule(
                Require.positive("end", end),
                Require.positive("step", firstStep),
                Require.between("tolerance", tolerance, 0, 1),
                true);
    }

    /** Returns a copy in which the first solve that fails ends the run: no shorter step and no continuation is tried. */
    public Schedule withoutRetries() {
        return new Schedule(end, step, tolerance, false);
    }

    /** Returns whether the flow is steady. */
    public boolean isSteady() {
        return end == 0;
    }

    /** Returns the end time, 0 for a steady flow. */
    public double end() {
        return end;
    }

    /** Returns the fixed or the first step, 0 for a steady flow. */
    public double step() {
        return step;
    }

    /** Returns the tolerance if the steps adapt. */
    public OptionalDouble tolerance() {
        return tolerance == 0 ? OptionalDouble.empty() : OptionalDouble.of(tolerance);
    }

    /** Returns whether a failed solve is followed by another attempt. */
    public boolean retries() {
        return retries;
    }

    @Override
    public String toString() {
        if (isSteady()) {
            return "Schedule[steady]";
        }
        return "Schedule[end=" + end
                + (tolerance().isPresent() ? ", firstStep=" + step + ", tolerance=" + tolerance : ", step=" + step)
                + ", retries=" + retries + "]";
    }

    StepControl control(JumpNorm norm) {
        StepControl control = (tolerance == 0 ? StepControl.fixed(step) : StepControl.adaptive(step, tolerance, norm))
                .withFirstGuess(FirstGuess.CONTINUOUS);
        return retries ? control : control.withRetries(0);
    }
}
