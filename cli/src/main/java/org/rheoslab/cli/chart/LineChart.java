package org.rheoslab.cli.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.xy.DefaultXYDataset;
import org.rheoslab.core.Require;

/** Collects curves and draws them. Points that an axis cannot show, such as NaN, leave a gap. */
public final class LineChart {
    private static final int WIDTH = 760;
    private static final int HEIGHT = 440;
    /** Okabe and Ito's colours, which readers with a colour-vision deficiency can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};

    private static final String[] COLOUR_NAMES = {"blue", "red", "green", "pink", "orange", "light blue", "black"};

    private final String title;
    private final Axis xAxis;
    private final Axis yAxis;
    private final List<String> legend = new ArrayList<>();
    private final DefaultXYDataset curves = new DefaultXYDataset();
    private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    private final DoubleSummaryStatistics xPositions = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics yPositions = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics xValues = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics yValues = new DoubleSummaryStatistics();

    /** Starts a chart with no curves. */
    public LineChart(String title, Axis xAxis, Axis yAxis) {
        this.title = title;
        this.xAxis = xAxis;
        this.yAxis = yAxis;
        renderer.setDrawSeriesLineAsPath(true);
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
        XYPlot plot = new XYPlot(curves, xAxis.over(x), yAxis.over(y), renderer);
        BufferedImage image = frame(plot).createBufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB, null);
        String caption = (title.equals(yAxis.label()) ? "" : title + ": ") + yAxis.describe(yValues) + yAxis.scaleNote()
                + " against " + xAxis.describe(xValues) + xAxis.scaleNote();
        if (!Lettering.AVAILABLE) {
            caption += "; the axes run " + yAxis.describeScale(y) + " and " + xAxis.describeScale(x);
        }
        return Picture.of(image, legend.size() > 1 ? caption + "; " + String.join(", ", legend) : caption);
    }

    private JFreeChart frame(XYPlot plot) {
        JFreeChart chart = new JFreeChart(
                Lettering.AVAILABLE ? title : null, Lettering.TITLE, plot, legend.size() > 1 && Lettering.AVAILABLE);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(8, 6, 6, 14));
        plot.setOutlinePaint(Color.DARK_GRAY);
        if (chart.getLegend() != null) {
            chart.getLegend().setItemFont(Lettering.TEXT);
            chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
        }
        return chart;
    }

    private LineChart add(String name, double[] x, double[] y, boolean joined, boolean marked) {
        Require.length("the y of curve " + name, y, x.length);
        DoubleStream.of(x).filter(Double::isFinite).forEach(xValues);
        DoubleStream.of(y).filter(Double::isFinite).forEach(yValues);
        int curve = curves.getSeriesCount();
        curves.addSeries(name, new double[][] {positions(xAxis, x, xPositions), positions(yAxis, y, yPositions)});
        renderer.setSeriesLinesVisible(curve, joined);
        renderer.setSeriesShapesVisible(curve, marked);
        renderer.setSeriesShape(curve, new Ellipse2D.Double(-3, -3, 6, 6));
        renderer.setSeriesStroke(curve, new BasicStroke(1.6f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        renderer.setSeriesPaint(curve, new Color(COLOURS[curve % COLOURS.length]));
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
        return Range.expand(range, share, share);
    }
}
