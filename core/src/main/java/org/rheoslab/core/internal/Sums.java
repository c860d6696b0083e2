package org.rheoslab.core.internal;

/** Reductions over parts of arrays. */
public final class Sums {
    private Sums() {}

    /** Returns the inner product of two runs of entries. Four partial sums hide the latency of an addition. */
    public static double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            first += x[xFrom + i] * y[yFrom + i];
            second += x[xFrom + i + 1] * y[yFrom + i + 1];
            third += x[xFrom + i + 2] * y[yFrom + i + 2];
            fourth += x[xFrom + i + 3] * y[yFrom + i + 3];
        }
        for (; i < length; i++) {
            first += x[xFrom + i] * y[yFrom + i];
        }
        return (first + second) + (third + fourth);
    }
}
