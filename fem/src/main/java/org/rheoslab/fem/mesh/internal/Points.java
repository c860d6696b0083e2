package org.rheoslab.fem.mesh.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringJoiner;

/** Points that stand one after another in a flat array. */
public final class Points {
    private static final MathContext SHOWN_DIGITS = new MathContext(6);

    private Points() {}

    /** Returns the distance from point {@code i} of {@code a} to point {@code j} of {@code b}. */
    public static double distance(int dimension, double[] a, int i, double[] b, int j) {
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double difference = a[i * dimension + axis] - b[j * dimension + axis];
            sum += difference * difference;
        }
        return Math.sqrt(sum);
    }

    /** Returns the mean of all the points. */
    public static double[] mean(int dimension, double[] points) {
        double[] mean = new double[dimension];
        for (int i = 0; i < points.length; i++) {
            mean[i % dimension] += points[i] * dimension / points.length;
        }
        return mean;
    }

    /** Returns one point as a message shows it, such as {@code (0.5, 2)}. */
    public static String text(double... point) {
        StringJoiner text = new StringJoiner(", ", "(", ")");
        for (double x : point) {
            text.add(number(x));
        }
        return text.toString();
    }

    /** Returns a number as a message shows it, with at most six digits. */
    public static String number(double x) {
        String text = Double.toString(Double.isFinite(x) ? new BigDecimal(x, SHOWN_DIGITS).doubleValue() : x);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }
}
