package org.rheoslab.testing;

import java.util.Arrays;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.PointBatch;

/** Arithmetic on symmetric tensors of 3 or 6 components, in the order of {@link PointBatch}, for use in properties. */
public final class Tensors {
    private Tensors() {}

    /** Returns {@code A:B}. */
    public static double contract(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (i < dimension(a) ? 1 : 2) * a[i] * b[i];
        }
        return sum;
    }

    /** Returns {@code sqrt(A:A)}. */
    public static double norm(double[] a) {
        return Math.sqrt(contract(a, a));
    }

    /** Returns {@code x A + y B}. */
    public static double[] combine(double x, double[] a, double y, double[] b) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, i -> x * a[i] + y * b[i]);
        return sum;
    }

    /** Returns the multiple of a tensor that has the given norm. */
    public static double[] withNorm(double[] a, double norm) {
        return combine(norm / norm(a), a, 0, a);
    }

    /** Returns the stress {@code 2 mu(g) A}, from {@link ViscosityLaw#viscosity} alone. */
    public static double[] stress(ViscosityLaw law, double[] strain) {
        return combine(2 * law.viscosity(Math.sqrt(2) * norm(strain)), strain, 0, strain);
    }

    static int dimension(double[] tensor) {
        return tensor.length == PointBatch.components(2) ? 2 : 3;
    }
}
