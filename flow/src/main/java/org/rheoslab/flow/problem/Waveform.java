package org.rheoslab.flow.problem;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/**
 * A function of time from a table, linear between its rows. It is never extrapolated: outside the table it throws an
 * {@link InvalidInputException}, unless it is periodic. Immutable.
 */
public final class Waveform implements DoubleUnaryOperator, ScalarField {
    /** Times that differ by less than this part of the table's length are the same, as printed with six digits. */
    private static final double ROUNDING = 1e-5;

    /** A time this close to the end of a period, as a part of it, belongs to the period that ends. */
    private static final double AT_END = 1e-9;

    private final double[] times;
    private final double[] values;

    /** 0 if there is none. */
    private final double period;

    private Waveform(double[] times, double[] values, double period) {
        this.times = times;
        this.values = values;
        this.period = period;
    }

    /** Returns the waveform with a value for each of two or more rising times. */
    public static Waveform of(double[] times, double[] values) {
        Require.atLeast("the number of a table's rows", times.length, 2);
        Require.length("the list of a table's values", values, times.length);
        for (int i = 0; i < times.length; i++) {
            Require.finite("a time of a table", times[i]);
            Require.finite("a value of a table", values[i]);
            if (i > 0 && times[i] <= times[i - 1]) {
                throw new InvalidInputException("the table has the time " + times[i] + " after " + times[i - 1]
                        + "; give times that rise from row to row");
            }
        }
        return new Waveform(times.clone(), values.clone(), 0);
    }

    /**
     * Returns the waveform that repeats this one. The table holds one period. If it stops short of that by no more than two
     * of its intervals, it goes on to its first value.
     */
    public Waveform withPeriod(double length) {
        double gap = Require.positive("period", length) - (last() - times[0]);
        double longest = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .max()
                .orElseThrow();
        if (gap < -ROUNDING * length || gap > 2 * longest + ROUNDING * length) {
            throw new InvalidInputException(range() + ", which " + (gap < 0 ? "is longer than" : "does not cover")
                    + " the period " + length + "; give the rows of one period, in the run's unit of time");
        } else if (gap <= ROUNDING * length) {
            return new Waveform(times, values, length);
        }
        return new Waveform(extended(times, times[0] + length), extended(values, values[0]), length);
    }

    /**
     * Returns this waveform, if it has a value at all times of a run.
     *
     * @throws InvalidInputException if it has not
     */
    public Waveform requireCovers(double start, double end) {
        if (!covers(start) || !covers(end)) {
            throw new InvalidInputException(range() + ", and does not cover "
                    + (start == end ? "the time " + start : "the run from " + start + " to " + end)
                    + "; add rows, or give it a period");
        }
        return this;
    }

    @Override
    public double applyAsDouble(double time) {
        requireCovers(time, time);
        double periods = period == 0 || time == times[0] ? 0 : Math.ceil((time - times[0]) / period - AT_END) - 1;
        double within = Math.max(times[0], Math.min(last(), time - periods * period));
        int found = Arrays.binarySearch(times, within);
        if (found >= 0) {
            return values[found];
        }
        int next = -found - 1;
        double part = (within - times[next - 1]) / (times[next] - times[next - 1]);
        return values[next - 1] + part * (values[next] - values[next - 1]);
    }

    @Override
    public double evaluate(double[] point, double time) {
        return applyAsDouble(time);
    }

    @Override
    public String toString() {
        return "Waveform[rows=" + times.length + ", from=" + times[0] + ", to=" + last()
                + (period == 0 ? "" : ", period=" + period) + "]";
    }

    private boolean covers(double time) {
        double slack = ROUNDING * (last() - times[0]);
        return period > 0 ? Double.isFinite(time) : time >= times[0] - slack && time <= last() + slack;
    }

    private double last() {
        return times[times.length - 1];
    }

    private String range() {
        return "the table has the times from " + times[0] + " to " + last();
    }

    private static double[] extended(double[] numbers, double more) {
        double[] longer = Arrays.copyOf(numbers, numbers.length + 1);
        longer[numbers.length] = more;
        return longer;
    }
}
