package org.rheoslab.cli.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** Chooses round values on an axis over a range of positions. */
record Ticks(Axis axis, Range range) {
    private static final int[] ROUND_DIGITS = {1, 2, 5};

    record Tick(double position, String text) {}

    /** Returns as many as fit along a horizontal or a vertical line of so many pixels. */
    List<Tick> along(double pixels, boolean horizontal) {
        int most = (int) Math.max(3, pixels / (horizontal ? 90 : 35));
        List<Tick> ticks = new ArrayList<>();
        for (BigDecimal value : axis.logarithmic() && range.length() >= 1 ? decades(most) : multiples(most)) {
            double position = axis.position(value.doubleValue());
            if (position >= range.low() && position <= range.high()) {
                ticks.add(new Tick(position, text(value)));
            }
        }
        return ticks;
    }

    private List<BigDecimal> decades(int most) {
        double span = range.length();
        int stride = (int) Math.ceil(span / most);
        int digits = ROUND_DIGITS.length * span <= most || span < 2 ? ROUND_DIGITS.length : 1;
        List<BigDecimal> values = new ArrayList<>();
        for (int power = stride * (int) Math.floor(range.low() / stride); power <= range.high(); power += stride) {
            for (int i = 0; i < digits; i++) {
                values.add(BigDecimal.valueOf(ROUND_DIGITS[i], -power));
            }
        }
        return values;
    }

    private List<BigDecimal> multiples(int most) {
        double low = axis.valueAt(range.low());
        double least = (axis.valueAt(range.high()) - low) / most;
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
