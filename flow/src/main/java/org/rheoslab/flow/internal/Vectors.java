package org.rheoslab.flow.internal;

/** Arithmetic on the two or three components of a vector in space. */
public final class Vectors {
    private Vectors() {}

    /** Returns {@code a . b}. */
    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Returns {@code |a|}. */
    public static double length(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** Adds {@code factor a} to {@code sum}. */
    public static void add(double factor, double[] a, double[] sum) {
        for (int i = 0; i < a.length; i++) {
            sum[i] += factor * a[i];
        }
    }

    /** Writes {@code D}, the symmetric part of a gradient of the given dimension stored by rows, and returns {@code D:D}. */
    public static double strain(int dimension, double[] gradient, double[] strain) {
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                strain[i * dimension + j] = (gradient[i * dimension + j] + gradient[j * dimension + i]) / 2;
            }
        }
        return dot(strain, strain);
    }
}
