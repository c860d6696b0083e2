package org.rheoslab.cli.chart;

import java.util.Arrays;

/** The viridis colour map, whose lightness rises evenly, over a range. Values beyond it take the end colours. */
record ColourScale(Range range) {
    private static final int[] VIRIDIS = {
        0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
    };
    private static final int MOST_SORTED = 4000;
    private static final double SCATTER = Math.sqrt(2);
    private static final double TAIL = 0.005;
    private static final double OUTLYING = 0.25;

    /** Spans the finite values, less the outer 0.5% at an end where those lie far out, as at a singular corner. */
    static ColourScale spanning(double[] values) {
        double[] extremes = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        double[] sample = new double[MOST_SORTED + 1];
        int stride = values.length / MOST_SORTED + 1;
        int count = 0;
        for (int first = 0; first < values.length; first += stride) {
            widen(extremes, values, first, Math.min(values.length, first + stride));
            // The place within the stretch changes, or else the sample could miss whole columns.
            double value = values[Math.min(values.length - 1, first + (int) (first * SCATTER % 1 * stride))];
            if (Double.isFinite(value)) {
                sample[count++] = value;
            }
        }
        if (count == 0) {
            return new ColourScale(
                    extremes[0] <= extremes[1] ? Axis.widened(extremes[0], extremes[1]) : new Range(0, 1));
        }
        Arrays.sort(sample, 0, count);
        int tail = (int) (TAIL * (count - 1));
        double low = sample[tail];
        double high = sample[count - 1 - tail];
        double near = high > low ? OUTLYING * (high - low) : Double.POSITIVE_INFINITY;
        return new ColourScale(Axis.widened(
                low - extremes[0] <= near ? extremes[0] : low, extremes[1] - high <= near ? extremes[1] : high));
    }

    private static void widen(double[] extremes, double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            if (Double.isFinite(values[i])) {
                extremes[0] = Math.min(extremes[0], values[i]);
                extremes[1] = Math.max(extremes[1], values[i]);
            }
        }
    }

    /** Returns evenly spaced colours from one end of the range to the other. */
    int[] palette() {
        int[] palette = new int[256];
        Arrays.setAll(palette, i -> rgb(range.low() + range.length() * i / (palette.length - 1)));
        return palette;
    }

    int rgb(double value) {
        double place = Math.max(0, Math.min(1, range.share(value))) * (VIRIDIS.length - 1);
        int below = Math.min((int) place, VIRIDIS.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (VIRIDIS[below] >> shift) & 0xFF;
            int to = (VIRIDIS[below + 1] >> shift) & 0xFF;
            rgb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
        }
        return rgb;
    }
}
