package org.rheoslab.core.solver;

import org.rheoslab.core.LinearOperator;

/**
 * A diagonal matrix.
 *
 * @param entries the diagonal; shared, not copied, so that its owner can change it between solves
 */
public record DiagonalOperator(double[] entries) implements LinearOperator {
    @Override
    public int size() {
        return entries.length;
    }

    @Override
    public void apply(double[] x, double[] y) {
        for (int i = 0; i < entries.length; i++) {
            y[i] = entries[i] * x[i];
        }
    }

    @Override
    public String toString() {
        return "DiagonalOperator[size=" + size() + "]";
    }
}
