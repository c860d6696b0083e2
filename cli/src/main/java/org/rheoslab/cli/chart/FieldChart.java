package org.rheoslab.cli.chart;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.Range;

/**
 * Draws values on a grid of pixels, with a colour bar.
 *
 * @param across the horizontal side
 * @param up the vertical side
 */
public record FieldChart(Side across, Side up) {
    private static final int OUTSIDE = 0xE4E4E4;
    private static final int ROOM_FOR_AXES = 160;
    private static final int LEAST_WIDTH = 360;

    /**
     * One side of the grid.
     *
     * @param label the coordinate's name
     * @param from the coordinate of the first pixel's outer edge
     * @param to the coordinate of the last pixel's outer edge
     * @param pixels their number
     */
    public record Side(String label, double from, double to, int pixels) {
        /** Returns the coordinate of a pixel's centre. */
        public double centre(int pixel) {
            return from + (pixel + 0.5) / pixels * (to - from);
        }

        private ValueAxis axis() {
            return Axis.linear(label).over(new Range(from, to));
        }

        private String describe() {
            return label + " " + Axis.linear(label).describeScale(new Range(from, to));
        }
    }

    /** Draws values that are given row by row from the bottom. NaN, which stands for outside, is grey. */
    public Picture draw(String title, Axis colour, double[] values) {
        double[] positions = DoubleStream.of(values).map(colour::position).toArray();
        ColourScale scale = ColourScale.spanning(positions);
        XYPlot plot = new XYPlot(null, across.axis(), up.axis(), null);
        plot.setBackgroundImage(pixels(positions, scale));
        plot.setBackgroundImageAlpha(1);
        JFreeChart chart = Picture.frame(title, plot, false);
        chart.addSubtitle(bar(colour, scale));

        // A trial shows how much room the lettering takes, so that the field gets exactly its own pixels.
        int width = across.pixels() + ROOM_FOR_AXES;
        int height = up.pixels() + ROOM_FOR_AXES;
        ChartRenderingInfo trial = new ChartRenderingInfo(null);
        chart.createBufferedImage(Math.max(width, LEAST_WIDTH), height, trial);
        Rectangle2D field = trial.getPlotInfo().getDataArea();
        BufferedImage image = chart.createBufferedImage(
                Math.max(width, LEAST_WIDTH) + across.pixels() - (int) field.getWidth(),
                height + up.pixels() - (int) field.getHeight(),
                BufferedImage.TYPE_INT_RGB,
                null);
        DoubleSummaryStatistics shown =
                DoubleStream.of(values).filter(Double::isFinite).summaryStatistics();
        return Picture.of(
                image,
                (title.equals(colour.label()) ? "" : title + ": ") + colour.describe(shown)
                        + " at the pixels; the colour bar runs " + colour.describeScale(scale.range())
                        + ", violet to yellow; " + across.describe() + "; " + up.describe());
    }

    private BufferedImage pixels(double[] positions, ColourScale scale) {
        BufferedImage image = new BufferedImage(across.pixels(), up.pixels(), BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < positions.length; i++) {
            int rgb = Double.isNaN(positions[i]) ? OUTSIDE : scale.rgb(positions[i]);
            image.setRGB(i % across.pixels(), up.pixels() - 1 - i / across.pixels(), rgb);
        }
        return image;
    }

    private PaintScaleLegend bar(Axis colour, ColourScale scale) {
        PaintScaleLegend bar = new PaintScaleLegend(scale, colour.over(scale.range()));
        boolean flat = up.pixels() < across.pixels() / 2;
        bar.setPosition(flat ? RectangleEdge.BOTTOM : RectangleEdge.RIGHT);
        bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
        if (flat) {
            bar.setMargin(4, 80, 2, 30);
        } else {
            bar.setMargin(8, 8, 48, 2);
        }
        bar.setStripWidth(14);
        bar.setSubdivisionCount(256);
        bar.setBackgroundPaint(Color.WHITE);
        return bar;
    }
}
