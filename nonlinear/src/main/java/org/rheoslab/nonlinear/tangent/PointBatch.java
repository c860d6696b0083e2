package org.rheoslab.nonlinear.tangent;

import java.util.Arrays;
import org.rheoslab.core.Require;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * What a {@link Tangent} reads and writes at a batch of points. The accessors return the live arrays; each thread keeps
 * a batch of its own and refills it.
 *
 * <p>A symmetric tensor is stored as {@code double[component][point]}: the diagonal entries, then {@code xy} in 2D or
 * {@code xy, xz, yz} in 3D. So {@code A:B} counts the off-diagonal components twice.
 */
public final class PointBatch {
    private final ViscosityLaw law;
    private final int dimension;
    private final double[][] strain;
    private final double[] strainSquared;
    private final double[] eta;
    private final double[] slope;
    private final double[][] memory;
    private final double[][] correction;
    private final double[][] increment;
    private final double[][] scratch;
    private int count;

    /** Creates a batch of {@code capacity} points of a fluid, with every field zero. */
    public PointBatch(ViscosityLaw law, int dimension, int capacity) {
        this.law = law;
        this.dimension = dimension;
        count = Require.atLeast("capacity", capacity, 1);
        int components = components(dimension);
        strain = new double[components][capacity];
        strainSquared = new double[capacity];
        eta = new double[capacity];
        slope = new double[capacity];
        memory = new double[components][capacity];
        correction = new double[components][capacity];
        increment = new double[components][capacity];
        scratch = new double[2][capacity];
    }

    /** Returns the number of components of a symmetric tensor: 3 in 2D, 6 in 3D. */
    public static int components(int dimension) {
        return Require.inRange("dimension", dimension, 1, 3) * (dimension + 1) / 2;
    }

    /** Returns the law of the fluid. */
    public ViscosityLaw law() {
        return law;
    }

    /** Returns the number of space dimensions. */
    public int dimension() {
        return dimension;
    }

    /** Returns the number of points in use, at first the capacity. */
    public int count() {
        return count;
    }

    /** Sets the number of points in use. */
    public void setCount(int points) {
        count = Require.inRange("count", points, 0, eta.length);
    }

    /** Returns {@code A}, the symmetric velocity gradient. */
    public double[][] strain() {
        return strain;
    }

    /** Returns {@code s = A:A}. */
    public double[] strainSquared() {
        return strainSquared;
    }

    /** Returns {@code eta}, twice the viscosity: the stress is {@code eta A}. */
    public double[] eta() {
        return eta;
    }

    /** Returns {@code d eta / d s}. */
    public double[] slope() {
        return slope;
    }

    /** Returns {@code eta_inf}, the constant part of {@code eta}. */
    public double limitEta() {
        return 2 * law.limitViscosity();
    }

    /** Returns {@code w}, the tensor that a tangent with memory keeps at each point. It starts at 0. */
    public double[][] memory() {
        return memory;
    }

    /** Returns {@code c}, the tensor that the tangent chooses. */
    public double[][] correction() {
        return correction;
    }

    /** Returns the change of strain over the step just taken, {@code A_new - A_old}. */
    public double[][] increment() {
        return increment;
    }

    /** Computes {@link #strainSquared}, {@link #eta} and {@link #slope} from {@link #strain}. */
    public void evaluateLaw() {
        contract(strain, strain, strainSquared);
        law.evaluate(count, strainSquared, eta, slope);
    }

    /** Sets {@code product = a:b} at each point. */
    public void contract(double[][] a, double[][] b, double[] product) {
        Arrays.fill(product, 0, count, 0);
        for (int component = 0; component < a.length; component++) {
            addProduct(component < dimension ? 1 : 2, a[component], b[component], product, count);
        }
    }

    /** Sets {@code c = factor tensor} at each point. */
    public void setCorrection(double[] factor, double[][] tensor) {
        for (int component = 0; component < tensor.length; component++) {
            Arrays.fill(correction[component], 0, count, 0);
        }
        addCorrection(factor, tensor);
    }

    /** Adds {@code factor tensor} to {@code c} at each point. */
    public void addCorrection(double[] factor, double[][] tensor) {
        for (int component = 0; component < tensor.length; component++) {
            addProduct(1, factor, tensor[component], correction[component], count);
        }
    }

    /** Returns one of two arrays, numbered 0 and 1, with an entry per point, for a tangent's intermediate values. */
    public double[] scratch(int number) {
        return scratch[number];
    }

    private static void addProduct(double factor, double[] a, double[] b, double[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += factor * a[i] * b[i];
        }
    }
}
