package org.rheoslab.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.rheoslab.cli.chart.FieldChart;
import org.rheoslab.cli.chart.Ink;

/**
 * Draws evenly spaced streamlines of a velocity that is given at pixels. A line begins where no other is within the
 * spacing, and ends at a wall, after a full turn, or where it comes much nearer than that to another.
 */
final class Streamlines {
    private static final double STEP = 1.5;
    private static final double ARROW = 4;
    private static final int STEPS_BETWEEN_ARROWS = 160;
    private static final double MOST_TURN = 2.2 * Math.PI;

    private final int width;
    private final int height;
    private final double[] u;
    private final double[] v;
    private final double stretch;
    private final int spacing;
    private final Ink ink;
    private final boolean[] noStart;
    private final boolean[] noEntry;

    private record Point(double x, double y) {
        Point plus(double factor, Point other) {
            return new Point(x + factor * other.x, y + factor * other.y);
        }

        double distance(Point other) {
            return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
        }
    }

    private Streamlines(FieldChart chart, double[] u, double[] v, Ink ink) {
        this.u = u;
        this.v = v;
        this.ink = ink;
        width = chart.across().pixels();
        height = chart.up().pixels();
        stretch = (chart.across().centre(1) - chart.across().centre(0))
                / (chart.up().centre(1) - chart.up().centre(0));
        spacing = Math.max(11, Math.min(width, height) / 20);
        noStart = new boolean[u.length];
        noEntry = new boolean[u.length];
    }

    /** Draws the lines of the components along the rows and the columns, which are NaN where none should go. */
    static void draw(FieldChart chart, double[] u, double[] v, Ink ink) {
        Streamlines lines = new Streamlines(chart, u, v, ink);
        // The middle column goes first, so that the longest lines run through the middle of the picture.
        for (int offset = 0; offset < lines.width; offset += 2) {
            int x = (lines.width / 2 + offset) % lines.width;
            for (int y = lines.spacing / 2; y < lines.height - 1; y++) {
                if (!lines.noStart[y * lines.width + x] && !Double.isNaN(u[y * lines.width + x])) {
                    lines.startAt(new Point(x, y));
                }
            }
        }
    }

    private void startAt(Point seed) {
        List<Point> line = follow(seed, STEP);
        if (line.size() == 1 || !line.get(line.size() - 1).equals(seed)) {
            List<Point> upstream = follow(seed, -STEP);
            Collections.reverse(upstream);
            line.addAll(0, upstream.subList(0, upstream.size() - 1));
        }
        if (line.size() * STEP < 2 * spacing) {
            line.forEach(point -> mark(noStart, point, 2));
            return;
        }
        int firstArrow = line.size() / 2 % STEPS_BETWEEN_ARROWS;
        for (int i = 1; i < line.size(); i++) {
            Point from = line.get(i - 1);
            Point to = line.get(i);
            ink.line(from.x, from.y, to.x, to.y, 1);
            if (i % STEPS_BETWEEN_ARROWS == firstArrow) {
                arrowhead(to, (to.x - from.x) * ARROW / STEP, (to.y - from.y) * ARROW / STEP);
            }
            if (i % 2 == 1) {
                mark(noStart, to, spacing);
                mark(noEntry, to, spacing / 4 + 1);
            }
        }
    }

    /** Integrates the direction by the midpoint rule. A line that closes ends with its seed. */
    private List<Point> follow(Point seed, double step) {
        List<Point> line = new ArrayList<>(List.of(seed));
        Point at = seed;
        Point heading = direction(seed);
        boolean left = false;
        for (double turn = 0; Math.abs(turn) < MOST_TURN && line.size() < 4 * (width + height); ) {
            Point next = direction(at.plus(step / 2, direction(at)));
            at = at.plus(step, next);
            boolean goesOn = next.x * heading.x + next.y * heading.y > 0 && isInside(at);
            if (!goesOn || noEntry[(int) Math.round(at.y) * width + (int) Math.round(at.x)]) {
                break;
            }
            line.add(at);
            if (left && at.distance(seed) < STEP) {
                line.add(seed);
                break;
            }
            left |= at.distance(seed) > 2 * STEP;
            turn += heading.x * next.y - heading.y * next.x;
            heading = next;
        }
        return line;
    }

    /** Returns the unit vector along the flow, or NaN. */
    private Point direction(Point at) {
        if (!isInside(at)) {
            return new Point(Double.NaN, Double.NaN);
        }
        double alongRow = interpolate(u, at);
        double alongColumn = stretch * interpolate(v, at);
        double length = Math.sqrt(alongRow * alongRow + alongColumn * alongColumn);
        return new Point(alongRow / length, alongColumn / length);
    }

    private boolean isInside(Point at) {
        return at.x >= 0 && at.x < width - 1 && at.y >= 0 && at.y < height - 1;
    }

    private double interpolate(double[] values, Point at) {
        int first = ((int) at.y) * width + (int) at.x;
        double s = at.x - (int) at.x;
        double t = at.y - (int) at.y;
        return (1 - t) * ((1 - s) * values[first] + s * values[first + 1])
                + t * ((1 - s) * values[first + width] + s * values[first + width + 1]);
    }

    private void arrowhead(Point tip, double dx, double dy) {
        ink.line(tip.x, tip.y, tip.x - dx - 0.6 * dy, tip.y - dy + 0.6 * dx, 1);
        ink.line(tip.x, tip.y, tip.x - dx + 0.6 * dy, tip.y - dy - 0.6 * dx, 1);
    }

    private void mark(boolean[] marks, Point centre, int radius) {
        int x = (int) Math.round(centre.x);
        int y = (int) Math.round(centre.y);
        for (int row = Math.max(0, y - radius); row <= Math.min(height - 1, y + radius); row++) {
            int half = (int) Math.sqrt(radius * radius - (row - y) * (row - y));
            Arrays.fill(marks, row * width + Math.max(0, x - half), row * width + Math.min(width, x + half + 1), true);
        }
    }
}
