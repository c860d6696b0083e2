package org.rheoslab.cli.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** An axis of a line chart, with {@link Ticks} at round values. */
final class TickedAxis extends NumberAxis {
    private final Axis axis;

    TickedAxis(Axis axis) {
        super(axis.label());
        this.axis = axis;
        setVisible(Lettering.AVAILABLE);
        setLabelFont(Lettering.TEXT);
        setTickLabelFont(Lettering.TEXT);
        setLabelPaint(Color.BLACK);
        setTickLabelPaint(Color.BLACK);
        setAxisLineVisible(false);
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
        boolean across = RectangleEdge.isTopOrBottom(edge);
        TextAnchor anchor = across
                ? TextAnchor.TOP_CENTER
                : edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
        return new Ticks(axis, getRange())
                .along(across ? area.getWidth() : area.getHeight(), across).stream()
                        .map(tick -> new NumberTick(tick.position(), tick.text(), anchor, TextAnchor.CENTER, 0))
                        .toList();
    }
}
