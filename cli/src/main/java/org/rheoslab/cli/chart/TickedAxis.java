package org.rheoslab.cli.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** An axis with ticks at round values. Unlike JFreeChart's own choice of ticks, this one needs no font. */
final class TickedAxis extends NumberAxis {
    private static final int[] ROUND_DIGITS = {1, 2, 5};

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
        int most = (int) Math.max(3, across ? area.getWidth() / 90 : area.getHeight() / 35);
        TextAnchor anchor = across
                ? TextAnchor.TOP_CENTER
                : edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
        List<BigDecimal> values = axis.logarithmic() && getRange().getLength() >= 1 ? decades(most) : multiples(most);
        List<NumberTick> ticks = new ArrayList<>();
        for (BigDecimal value : values) {
            double position = axis.position(value.doubleValue());
            if (getRange().contains(position)) {
                ticks.add(new NumberTick(position, text(value), anchor, TextAnchor.CENTER, 0));
            }
        }
        return ticks;
    }

    private List<BigDecimal> decades(int most) {
        double span = getRange().getLength();
        int stride = (int) Math.ceil(span / most);
        int digits = ROUND_DIGITS.length * span <= most || span < 2 ? ROUND_DIGITS.length : 1;
        List<BigDecimal> values = new ArrayList<>();
        for (int power = stride * (int) Math.floor(getLowerBound() / stride);
                power <= getUpperBound();
                power += stride) {
            for (int i = 0; i < digits; i++) {
                values.add(BigDecimal.valueOf(ROUND_DIGITS[i], -power));
            }
        }
        return values;
    }

    private List<BigDecimal> multiples(int most) {
        double low = axis.valueAt(getLowerBound());
        double least = (axis.valueAt(getUpperBound()) - low) / most;
        int power = (int) Math.floor(Math.log10(least));
        BigDecimal step = BigDecimal.valueOf(10, -power);
        for (int digit : ROUND_DIGITS) {
            if (digit * Math.pow(10, power) >= least) {
                step = step.min(BigDecimal.valueOf(digit, -power));
            }
        }
        List<BigDecimal> values = new ArrayList<>();
        long first = (long) Math.floor(low / step.doubleValue());
        for (int i = 0; i <= most + 1; i++) {
            values.add(step.multiply(BigDecimal.valueOf(first + i)));
        }
        return values;
    }

    private static String text(BigDecimal value) {
        BigDecimal digits = value.round(MathContext.DECIMAL64).stripTrailingZeros();
        int power = digits.precision() - digits.scale() - 1;
        return power > -5 && power < 5
                ? digits.toPlainString()
                : digits.movePointLeft(power).stripTrailingZeros().toPlainString() + "e" + power;
    }
}
