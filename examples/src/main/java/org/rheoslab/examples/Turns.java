package org.rheoslab.examples;

/**
 * Sine and cosine of {@code 2 pi x}. A manufactured force spends most of its time here, and in whole turns the argument
 * reduces exactly, with no table and no branch that is hard to predict.
 */
final class Turns {
    private Turns() {}

    /** Sums the Taylor series on a quarter turn either way, where the first term left out is below 1e-17. */
    static double sin(double turns) {
        double halves = Math.rint(2 * turns);
        double x = Math.PI * (2 * turns - halves) * (1 - 2 * ((long) halves & 1));
        double s = x * x;
        double s2 = s * s;
        double s4 = s2 * s2;
        double low = (-1 / 6.0 + s * (1 / 120.0)) + s2 * (-1 / 5040.0 + s * (1 / 362880.0));
        double middle =
                (-1 / 39916800.0 + s * (1 / 6227020800.0)) + s2 * (-1 / 1.307674368e12 + s * (1 / 3.55687428096e14));
        double high = -1 / 1.21645100408832e17 + s * (1 / 5.109094217170944e19);
        return x + x * s * (low + s4 * (middle + s4 * high));
    }

    static double cos(double turns) {
        return sin(turns + 0.25);
    }
}
