package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;

/** One thread's part of a solve. In all vectors the parts of a number are adjacent. */
final class Substitution {
    private final DenseKernels kernels;
    private final int parts;
    private final double[] rowScale;

    /** What this thread's panels have taken off each equation so far; all zero between solves. */
    private final double[] taken;

    private double[] gathered = DoubleArrays.EMPTY_ARRAY;
    private double[] product = DoubleArrays.EMPTY_ARRAY;
    private int stride;

    Substitution(DenseKernels kernels, double[] rowScale) {
        this.kernels = kernels;
        this.rowScale = rowScale;
        parts = kernels.parts;
        taken = new double[rowScale.length * parts];
    }

    /** Makes room for fronts of the given order. */
    void reserve(int order) {
        stride = Math.max(stride, kernels.stride(order));
        gathered = DoubleArrays.grow(gathered, stride * parts, 0);
        product = DoubleArrays.grow(product, stride * parts, 0);
    }

    /** Takes over what another thread has taken off the equations that some fronts eliminate. */
    void collect(Substitution other, FrontFactor[] factors) {
        for (FrontFactor factor : factors) {
            for (int i = 0; i < factor.panelCount; i++) {
                Panel panel = factor.panels.get(i);
                for (int k = panel.rest; k < panel.rest + panel.pivots; k++) {
                    for (int at = panel.rows[k] * parts; at < (panel.rows[k] + 1) * parts; at++) {
                        taken[at] += other.taken[at];
                        other.taken[at] = 0;
                    }
                }
            }
        }
    }

    /** Leaves in {@code x} each pivot's reduced right-hand side. */
    void forward(FrontFactor[] factors, double[] b, double[] x) {
        for (FrontFactor factor : factors) {
            for (int i = 0; i < factor.panelCount; i++) {
                forward(factor.panels.get(i), b, x);
            }
        }
    }

    /** Replaces the reduced right-hand sides by the solution. */
    void backward(FrontFactor[] factors, double[] x) {
        for (int number = factors.length - 1; number >= 0; number--) {
            for (int i = factors[number].panelCount - 1; i >= 0; i--) {
                backward(factors[number].panels.get(i), x);
            }
        }
    }

    private void forward(Panel panel, double[] b, double[] x) {
        int[] rows = panel.rows;
        int rest = panel.rest;
        for (int part = 0; part < parts; part++) {
            for (int k = 0; k < panel.pivots; k++) {
                int at = rows[rest + k] * parts + part;
                double reduced = rowScale[rows[rest + k]] * b[at] - taken[at];
                taken[at] = 0;
                gathered[k * parts + part] = reduced;
                x[panel.columns[rest + k] * parts + part] = reduced;
            }
        }
        kernels.multiply(rest, panel.pivots, panel.values, 0, gathered, product, stride);
        for (int part = 0; part < parts; part++) {
            for (int i = 0; i < rest; i++) {
                taken[rows[i] * parts + part] += product[part * stride + i];
            }
        }
    }

    private void backward(Panel panel, double[] x) {
        int[] columns = panel.columns;
        int rest = panel.rest;
        for (int part = 0; part < parts; part++) {
            for (int i = 0; i < rest; i++) {
                gathered[i * parts + part] = x[columns[i] * parts + part];
            }
        }
        kernels.multiply(panel.pivots, rest, panel.values, panel.upperAt, gathered, product, stride);
        for (int part = 0; part < parts; part++) {
            for (int k = 0; k < panel.pivots; k++) {
                gathered[k * parts + part] = x[columns[rest + k] * parts + part] - product[part * stride + k];
            }
        }
        kernels.multiply(panel.pivots, panel.pivots, panel.values, panel.inverseAt, gathered, product, stride);
        for (int part = 0; part < parts; part++) {
            for (int k = 0; k < panel.pivots; k++) {
                x[columns[rest + k] * parts + part] = product[part * stride + k];
            }
        }
    }
}
