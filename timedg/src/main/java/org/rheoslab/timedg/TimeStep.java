package org.rheoslab.timedg;

import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/**
 * An interval of time. The end is {@code start + length} up to rounding; it is kept as well, so that equal steps have
 * exactly equal lengths and still end exactly on their grid.
 *
 * @param start the time at which it starts
 * @param length its length
 * @param end the time at which it ends
 */
public record TimeStep(double start, double length, double end) {
    /** Checks that the three agree. */
    public TimeStep {
        Require.finite("the start time", start);
        Require.positive("step", length);
        if (Math.abs(start + length - Require.finite("the end time", end)) > rounding(start, end)) {
            throw new InvalidInputException("the step ends at " + end + "; give " + (start + length));
        }
    }

    /** Creates the step that ends at {@code start + length}. */
    public TimeStep(double start, double length) {
        this(start, length, start + length);
    }

    /** Returns the time at the part {@code s} of the step. */
    public double timeAt(double s) {
        return s == 1 ? end : start + s * length;
    }

    /** Returns how far rounding may move the difference of two times. */
    static double rounding(double start, double end) {
        return 8 * Math.ulp(Math.max(Math.abs(start), Math.abs(end)));
    }
}
