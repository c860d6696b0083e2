package org.rheoslab.core.solver;

import org.rheoslab.core.Interruption;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.VectorSpace;

/**
 * The orthonormal vectors {@code v_j} and the preconditioned vectors {@code z_j} of flexible GMRES.
 *
 * <p>Classical Gram-Schmidt with the new vector's length from Pythagoras takes two passes over the basis and one
 * reduction. Each such step can magnify the basis' loss of orthogonality by the square of the factor by which the
 * vector shrank; once that bound would be too large, the step is repeated.
 */
final class ArnoldiBasis {
    private static final double INITIAL_LOSS = 1e-15;
    private static final double LARGEST_LOSS = 1e-8;

    private final Norm norm;
    private final VectorSpace space;
    private final double[][] orthonormal;
    private final double[][] preconditioned;
    private final double[] products;
    private double loss;
    private boolean interrupted;

    ArnoldiBasis(Norm norm, int capacity) {
        this.norm = norm;
        space = norm.space();
        orthonormal = new double[capacity + 1][];
        preconditioned = new double[capacity][];
        products = new double[capacity + 2];
    }

    /** Returns {@code v_0}, in which a restart may form its residual. */
    double[] first() {
        return allocated(orthonormal, 0);
    }

    void start(double[] residual, double length) {
        space.combine(1 / length, residual, 0, residual, first());
        loss = INITIAL_LOSS;
        interrupted = false;
    }

    /** Adds {@code z_j} and {@code v_(j+1)}, and writes the {@code j + 2} entries of the Hessenberg column. */
    void extend(int j, LinearOperator operator, LinearOperator preconditioner, double[] column) {
        double[] next = allocated(orthonormal, j + 1);
        preconditioner.apply(orthonormal[j], allocated(preconditioned, j));
        operator.apply(preconditioned[j], next);
        int count = j + 1;
        double remainder = project(count);
        System.arraycopy(products, 0, column, 0, count);
        if (loss * products[count] < LARGEST_LOSS * remainder) {
            loss *= products[count] / remainder;
        } else {
            add(-1, products, orthonormal, count, next, 1);
            remainder = project(count);
            for (int i = 0; i < count; i++) {
                column[i] += products[i];
            }
            if (remainder < products[count] / 2) {
                remainder = 0; // shrinking twice means that the vector lies in the span
            }
        }
        column[count] = Math.sqrt(remainder);
        if (remainder > 0) {
            add(-1, products, orthonormal, count, next, 1 / column[count]);
        }
    }

    /** Returns whether any process had been interrupted at the last reduction. */
    boolean interrupted() {
        return interrupted;
    }

    /** Adds the sum of {@code coefficients[j] z_j} to {@code x}. */
    void addCombination(double[] coefficients, int count, double[] x) {
        add(1, coefficients, preconditioned, count, x, 1);
    }

    /** Takes the products of {@code v_count} with the basis and itself; returns its squared distance from the span. */
    private double project(int count) {
        norm.localProducts(orthonormal[count], orthonormal, count + 1, products);
        // The flag rides on the reduction, so that all processes stop together.
        products[count + 1] = Interruption.isRequested() ? 1 : 0;
        space.communicator().sum(products, count + 2);
        interrupted = products[count + 1] > 0;
        double remainder = products[count];
        for (int i = 0; i < count; i++) {
            remainder -= products[i] * products[i];
        }
        return remainder;
    }

    /** Sets {@code y = scale (y + sign sum_j coefficients[j] vectors[j])}. */
    private void add(double sign, double[] coefficients, double[][] vectors, int count, double[] y, double scale) {
        space.workers().forRanges(space.size(), (part, from, to) -> {
            for (int start = from, end; start < to; start = end) {
                end = start + Math.min(Norm.BLOCK, to - start);
                for (int j = 0; j < count; j++) {
                    addScaled(sign * coefficients[j], vectors[j], y, j == count - 1 ? scale : 1, start, end);
                }
            }
        });
    }

    private static void addScaled(double factor, double[] x, double[] y, double scale, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = scale * (y[i] + factor * x[i]);
        }
    }

    private double[] allocated(double[][] vectors, int index) {
        if (vectors[index] == null) {
            vectors[index] = space.newVector();
        }
        return vectors[index];
    }
}
