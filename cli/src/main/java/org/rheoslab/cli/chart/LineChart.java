package org.rheoslab.cli.chart;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rheoslab.core.Require;

/** Collects curves and draws them. Points that an axis cannot show, such as NaN, leave a gap. */
public final class LineChart {
    private static final int WIDTH = 660;
    private static final int HEIGHT = 340;
    private static final double LINE_WIDTH = 1.7;
    private static final double MARKER_WIDTH = 7;
    /** Okabe and Ito's colours, which readers with a colour-vision deficiency can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};

    private static final String[] COLOUR_NAMES = {"blue", "red", "green", "pink", "orange", "light blue", "black"};

    private final String title;
    private final Axis xAxis;
    private final Axis yAxis;
    private final List<String> legend = new ArrayList<>();
    private final List<Curve> curves = new ArrayList<>();
    private final DoubleSummaryStatistics xPositions = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics yPositions = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics xValues = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics yValues = new DoubleSummaryStatistics();

    private record Curve(String name, double[] x, double[] y, boolean joined, boolean marked) {}

    /** Starts a chart with no curves. */
    public LineChart(String title, Axis xAxis, Axis yAxis) {
        this.title = title;
        this.xAxis = xAxis;
        this.yAxis = yAxis;
    }

    /** Adds a curve as a line. A curve of one point gets a marker. */
    public LineChart line(String name, double[] x, double[] y) {
        return add(name, x, y, true, x.length == 1);
    }

    /** Adds a curve as markers. */
    public LineChart markers(String name, double[] x, double[] y) {
        return add(name, x, y, false, true);
    }

    /** Adds a curve as markers joined by a line. */
    public LineChart markedLine(String name, double[] x, double[] y) {
        return add(name, x, y, true, true);
    }

    /** Draws the chart, with a legend if it has several curves. */
    public Picture draw() {
        Range x = withMargin(xPositions, 0.02);
        Range y = withMargin(yPositions, 0.05);
        List<String> names =
                curves.size() > 1 ? curves.stream().map(Curve::name).toList() : List.of();
        Frame frame = Frame.withLegend(WIDTH, HEIGHT, title, new Ticks(xAxis, x), new Ticks(yAxis, y), names, COLOURS);
        for (int i = 0; i < curves.size(); i++) {
            Ink ink = new Ink(WIDTH, COLOURS[i % COLOURS.length], new float[WIDTH * HEIGHT], "");
            trace(curves.get(i), x, y, ink);
            for (int row = 0; row < HEIGHT; row++) {
                ink.paintRow(row, frame.pixels(), frame.startOfRow(row));
            }
        }
        String caption = (title.equals(yAxis.label()) ? "" : title + ": ") + yAxis.describe(yValues) + yAxis.scaleNote()
                + " against " + xAxis.describe(xValues) + xAxis.scaleNote();
        if (!Lettering.AVAILABLE) {
            caption += "; the axes run " + yAxis.describeScale(y) + " and " + xAxis.describeScale(x);
        }
        return frame.finish(legend.size() > 1 ? caption + "; " + String.join(", ", legend) : caption);
    }

    private static void trace(Curve curve, Range across, Range up, Ink ink) {
        double lastX = Double.NaN;
        double lastY = Double.NaN;
        for (int i = 0; i < curve.x().length; i++) {
            double x = across.share(curve.x()[i]) * (WIDTH - 1);
            double y = up.share(curve.y()[i]) * (HEIGHT - 1);
            if (curve.joined() && !Double.isNaN(x + y + lastX + lastY)) {
                ink.line(lastX, lastY, x, y, LINE_WIDTH);
            }
            if (curve.marked() && !Double.isNaN(x + y)) {
                ink.line(x, y, x, y, MARKER_WIDTH);
            }
            lastX = x;
            lastY = y;
        }
    }

    private LineChart add(String name, double[] x, double[] y, boolean joined, boolean marked) {
        Require.length("the y of curve " + name, y, x.length);
        DoubleStream.of(x).filter(Double::isFinite).forEach(xValues);
        DoubleStream.of(y).filter(Double::isFinite).forEach(yValues);
        int curve = curves.size();
        curves.add(new Curve(name, positions(xAxis, x, xPositions), positions(yAxis, y, yPositions), joined, marked));
        legend.add(name + " in " + COLOUR_NAMES[curve % COLOURS.length]);
        return this;
    }

    private static double[] positions(Axis axis, double[] values, DoubleSummaryStatistics seen) {
        double[] positions = DoubleStream.of(values).map(axis::position).toArray();
        DoubleStream.of(positions).filter(Double::isFinite).forEach(seen);
        return positions;
    }

    private static Range withMargin(DoubleSummaryStatistics seen, double share) {
        Range range = seen.getCount() == 0 ? new Range(0, 1) : Axis.widened(seen.getMin(), seen.getMax());
        return new Range(range.low() - share * range.length(), range.high() + share * range.length());
    }
}
