package org.rheoslab.cli;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A function that is linear between points. The points are in the order of {@code x}. */
record Curve(double[] x, double[] y) {
    /** Takes points in any order. */
    static Curve sorted(double[] x, double[] y) {
        return new Curve(x, y)
                .select(IntStream.range(0, x.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> x[i]))
                        .mapToInt(Integer::intValue));
    }

    /** Takes x and y by turns. */
    static Curve through(double... pairs) {
        return sorted(everyOther(pairs, 0), everyOther(pairs, 1));
    }

    /** Returns another function at the same points. */
    Curve with(DoubleUnaryOperator function) {
        return new Curve(x, Arrays.stream(x).map(function).toArray());
    }

    Curve map(DoubleUnaryOperator ofValue) {
        return new Curve(x, Arrays.stream(y).map(ofValue).toArray());
    }

    Curve between(double from, double to) {
        return where(i -> x[i] >= from && x[i] <= to);
    }

    /** Returns at most so many of the points. */
    Curve thinnedTo(int most) {
        int stride = (x.length + most - 1) / most;
        return where(i -> i % stride == 0);
    }

    /** Returns the value at a place, which is NaN beyond the ends. */
    double at(double place) {
        for (int i = 1; i < x.length; i++) {
            if (x[i - 1] <= place && place <= x[i] && x[i - 1] < x[i]) {
                return y[i - 1] + (place - x[i - 1]) / (x[i] - x[i - 1]) * (y[i] - y[i - 1]);
            }
        }
        return Double.NaN;
    }

    double min() {
        return Arrays.stream(y).min().orElseThrow();
    }

    double max() {
        return Arrays.stream(y).max().orElseThrow();
    }

    /** Returns the mean by the trapezoidal rule. */
    double mean() {
        return IntStream.range(1, x.length)
                        .mapToDouble(i -> (x[i] - x[i - 1]) * (y[i] + y[i - 1]) / 2)
                        .sum()
                / (x[x.length - 1] - x[0]);
    }

    /** Returns the largest value of a smooth function, from the parabola through the three evenly spaced points there. */
    double peak() {
        int top = IntStream.range(1, x.length - 1)
                .boxed()
                .max(Comparator.comparingDouble(i -> y[i]))
                .orElseThrow();
        double rise = y[top + 1] - y[top - 1];
        return y[top] + rise * rise / (8 * (2 * y[top] - y[top - 1] - y[top + 1]));
    }

    /** Returns the places where the function goes from negative to positive. */
    double[] upwardZeros() {
        return IntStream.range(1, x.length)
                .filter(i -> y[i - 1] < 0 && y[i] >= 0)
                .mapToDouble(this::zeroOfSecantTo)
                .toArray();
    }

    /** Returns where the line through a point and the one before it is zero. */
    double zeroOfSecantTo(int point) {
        return x[point] - y[point] * (x[point] - x[point - 1]) / (y[point] - y[point - 1]);
    }

    /** Returns the largest difference from a reference at its points, over the reference's largest magnitude. */
    double distanceTo(Curve reference) {
        return reference
                        .with(place -> Math.abs(at(place) - reference.at(place)))
                        .max()
                / reference.map(Math::abs).max();
    }

    Curve where(IntPredicate ofPoint) {
        return select(IntStream.range(0, x.length).filter(ofPoint));
    }

    private Curve select(IntStream points) {
        int[] chosen = points.toArray();
        return new Curve(
                IntStream.of(chosen).mapToDouble(i -> x[i]).toArray(),
                IntStream.of(chosen).mapToDouble(i -> y[i]).toArray());
    }

    private static double[] everyOther(double[] values, int first) {
        return IntStream.range(0, values.length / 2)
                .mapToDouble(i -> values[2 * i + first])
                .toArray();
    }
}
