package org.rheoslab.examples.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a figure of a study shows. A {@link Painter} draws it, so the studies need no chart library. */
public final class Chart {
    private final String title;
    private final Axis x;
    private final Axis y;
    private final List<Series> series = new ArrayList<>();

    Chart(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    /** Returns the title. */
    public String title() {
        return title;
    }

    /** Returns the horizontal axis. */
    public Axis x() {
        return x;
    }

    /** Returns the vertical axis. */
    public Axis y() {
        return y;
    }

    /** Returns the curves, in the order of the legend. */
    public List<Series> series() {
        return List.copyOf(series);
    }

    @Override
    public String toString() {
        return "Chart[" + title + ", series=" + series + "]";
    }

    Chart line(String name, double[] xs, double[] ys) {
        return add(new Series(name, Style.LINE, xs, ys));
    }

    Chart markers(String name, double[] xs, double[] ys) {
        return add(new Series(name, Style.MARKERS, xs, ys));
    }

    Chart markedLine(String name, double[] xs, double[] ys) {
        return add(new Series(name, Style.MARKED_LINE, xs, ys));
    }

    private Chart add(Series curve) {
        series.add(curve);
        return this;
    }

    /** An axis, by its label and its scale. */
    public record Axis(String label, boolean logarithmic) {
        static Axis linear(String label) {
            return new Axis(label, false);
        }

        static Axis log(String label) {
            return new Axis(label, true);
        }
    }

    /** How a curve is drawn. */
    public enum Style {
        /** As a line. */
        LINE,
        /** As a marker at each point. */
        MARKERS,
        /** As both. */
        MARKED_LINE
    }

    /** A curve. NaN stands for a missing value. */
    public record Series(String name, Style style, double[] x, double[] y) {
        @Override
        public String toString() {
            return name + " (" + x.length + " points)";
        }
    }

    /** Draws charts. */
    @FunctionalInterface
    public interface Painter {
        /** Writes a chart to a PNG file. */
        void paint(Chart chart, Path file) throws IOException;
    }
}
