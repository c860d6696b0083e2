package org.rheoslab.core.math;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.rheoslab.core.Require;

/**
 * A quadrature rule on [0, 1]. The accessors return copies, so fetch them outside hot loops.
 *
 * @param points the points, ascending
 * @param weights the weight of each point
 */
public record Quadrature(double[] points, double[] weights) {
    private static final int MOST_POINTS = 128;

    /** Copies the arrays. */
    public Quadrature {
        points = points.clone();
        weights = Require.length("weights", weights, points.length).clone();
    }

    /** Returns the Gauss-Legendre rule of {@code n} points, exact to degree {@code 2n - 1}. */
    public static Quadrature gauss(int n) {
        double[] roots = legendreRoots(Require.inRange("the number of Gauss points", n, 1, MOST_POINTS));
        return onUnitInterval(roots, x -> christoffelWeight(n, x));
    }

    /** Returns the Gauss-Lobatto rule of {@code n} points, both ends among them, exact to degree {@code 2n - 3}. */
    public static Quadrature lobatto(int n) {
        double[] brackets = legendreRoots(Require.inRange("the number of Lobatto points", n, 2, MOST_POINTS) - 1);
        double[] roots = new double[n];
        roots[0] = -1;
        roots[n - 1] = 1;
        for (int i = 1; i < n - 1; i++) {
            roots[i] = bisect(x -> legendre(n, x) - legendre(n - 2, x), brackets[i - 1], brackets[i]);
        }
        return onUnitInterval(roots, x -> 1 / (n * (n - 1) * Math.pow(legendre(n - 1, x), 2)));
    }

    /** Returns the Gauss-Radau rule of {@code n} points, the last of them 1, exact to degree {@code 2n - 2}. */
    public static Quadrature rightRadau(int n) {
        double[] brackets = legendreRoots(Require.inRange("the number of Radau points", n, 1, MOST_POINTS));
        double[] roots = new double[n];
        roots[n - 1] = 1;
        for (int i = 0; i < n - 1; i++) {
            roots[i] = bisect(x -> legendre(n, x) - legendre(n - 1, x), brackets[i], brackets[i + 1]);
        }
        return onUnitInterval(roots, x -> christoffelWeight(n, x));
    }

    /** Returns the number of points. */
    public int size() {
        return points.length;
    }

    @Override
    public double[] points() {
        return points.clone();
    }

    @Override
    public double[] weights() {
        return weights.clone();
    }

    /** Returns the rule's approximation to the integral of {@code f} over [0, 1]. */
    public double integrate(DoubleUnaryOperator f) {
        double sum = 0;
        for (int i = 0; i < points.length; i++) {
            sum += weights[i] * f.applyAsDouble(points[i]);
        }
        return sum;
    }

    @Override
    public String toString() {
        return "Quadrature[points=" + Arrays.toString(points) + ", weights=" + Arrays.toString(weights) + "]";
    }

    private static Quadrature onUnitInterval(double[] roots, DoubleUnaryOperator weight) {
        return new Quadrature(
                Arrays.stream(roots).map(x -> (1 + x) / 2).toArray(),
                Arrays.stream(roots).map(weight).toArray());
    }

    /** Finds each root of P_n on [-1, 1] within the bracket that Bruns' inequality gives it. */
    private static double[] legendreRoots(int n) {
        double angle = Math.PI / (n + 0.5);
        double[] roots = new double[n];
        for (int i = 0; i < n / 2; i++) {
            roots[i] = bisect(x -> legendre(n, x), -Math.cos((i + 0.5) * angle), -Math.cos((i + 1) * angle));
            roots[n - 1 - i] = -roots[i];
        }
        return roots;
    }

    private static double christoffelWeight(int n, double x) {
        double sum = 0;
        for (int degree = 0; degree < n; degree++) {
            sum += (2 * degree + 1) * Math.pow(legendre(degree, x), 2);
        }
        return 1 / sum;
    }

    private static double legendre(int degree, double x) {
        double previous = 0;
        double current = 1;
        for (int j = 0; j < degree; j++) {
            double next = ((2 * j + 1) * x * current - j * previous) / (j + 1);
            previous = current;
            current = next;
        }
        return current;
    }

    private static double bisect(DoubleUnaryOperator f, double from, double to) {
        boolean rises = f.applyAsDouble(from) < 0;
        double low = from;
        double high = to;
        for (int halving = 0; halving < Double.SIZE; halving++) {
            double middle = (low + high) / 2;
            if ((f.applyAsDouble(middle) < 0) == rises) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.abs(f.applyAsDouble(low)) < Math.abs(f.applyAsDouble(high)) ? low : high;
    }
}
