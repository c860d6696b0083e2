package org.rheoslab.cli.chart;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;

/**
 * An axis or a colour bar.
 *
 * @param label what it shows
 * @param logarithmic whether equal ratios have equal lengths
 */
public record Axis(String label, boolean logarithmic) {
    /** Returns a linear axis. */
    public static Axis linear(String label) {
        return new Axis(label, false);
    }

    /** Returns a logarithmic axis. It leaves out values that are not positive. */
    public static Axis log(String label) {
        return new Axis(label, true);
    }

    /** Returns where a value lies on the drawn scale, which is always linear; NaN if it has no place. */
    double position(double value) {
        double position = logarithmic ? Math.log10(value) : value;
        return Double.isFinite(position) ? position : Double.NaN;
    }

    double valueAt(double position) {
        return logarithmic ? Math.pow(10, position) : position;
    }

    /** Returns the range between two positions, made wider if only round-off tells them apart. */
    static Range widened(double low, double high) {
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (size < 1e-200) {
            return new Range(-1, 1);
        }
        return high - low > 1e-9 * size ? new Range(low, high) : new Range(low - 0.05 * size, high + 0.05 * size);
    }

    /** Says in words what range the data have. */
    String describe(DoubleSummaryStatistics values) {
        return label
                + (values.getCount() == 0 ? " without finite values" : " " + span(values.getMin(), values.getMax()));
    }

    /** Says in words how far the axis over a range of positions reaches. */
    String describeScale(Range range) {
        return span(valueAt(range.low()), valueAt(range.high())) + scaleNote();
    }

    String scaleNote() {
        return logarithmic ? " (log scale)" : "";
    }

    private static String span(double low, double high) {
        return String.format(Locale.ROOT, "from %.4g to %.4g", low, high);
    }
}
