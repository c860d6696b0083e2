package org.rheoslab.cli.chart;

import java.awt.Color;
import java.util.stream.DoubleStream;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.data.Range;

/** The viridis colour map, whose lightness rises evenly, over a range. Values beyond it take the end colours. */
record ColourScale(Range range) implements PaintScale {
    private static final int[] VIRIDIS = {
        0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
    };
    private static final double TAIL = 0.005;
    private static final double OUTLYING = 0.25;

    /** Spans the finite values, less the outer 0.5% at an end where those lie far out, as at a singular corner. */
    static ColourScale spanning(double[] values) {
        double[] sorted =
                DoubleStream.of(values).filter(Double::isFinite).sorted().toArray();
        if (sorted.length == 0) {
            return new ColourScale(new Range(0, 1));
        }
        int last = sorted.length - 1;
        int tail = (int) (TAIL * last);
        double low = sorted[tail];
        double high = sorted[last - tail];
        double near = high > low ? OUTLYING * (high - low) : Double.POSITIVE_INFINITY;
        return new ColourScale(Axis.widened(
                low - sorted[0] <= near ? sorted[0] : low, sorted[last] - high <= near ? sorted[last] : high));
    }

    int rgb(double value) {
        double place = (range.constrain(value) - range.getLowerBound()) / range.getLength() * (VIRIDIS.length - 1);
        int below = Math.min((int) place, VIRIDIS.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (VIRIDIS[below] >> shift) & 0xFF;
            int to = (VIRIDIS[below + 1] >> shift) & 0xFF;
            rgb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
        }
        return rgb;
    }

    @Override
    public double getLowerBound() {
        return range.getLowerBound();
    }

    @Override
    public double getUpperBound() {
        return range.getUpperBound();
    }

    @Override
    public Color getPaint(double value) {
        return new Color(rgb(value));
    }
}
