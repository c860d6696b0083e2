package org.rheoslab.multigrid.direct;

import java.util.List;

/** One thread's part of a solve with the scaled matrix. In all vectors the parts of a number are adjacent. */
final class Substitution<A> {
    /** What this thread's panels have added to each equation so far; all zero between solves. */
    final double[] added;

    private final DenseKernels<A> kernels;
    private final Numbers<A> numbers;
    private final int parts;
    private A gathered;
    private A product;
    private int stride;

    Substitution(DenseKernels<A> kernels, int unknowns) {
        this.kernels = kernels;
        numbers = kernels.numbers;
        parts = kernels.parts;
        added = new double[unknowns * parts];
        gathered = numbers.precision.newArray(0);
        product = gathered;
    }

    /** Makes room for fronts of the given order. */
    void reserve(int order) {
        stride = Math.max(stride, kernels.stride(order));
        gathered = numbers.atLeast(gathered, (long) stride * parts);
        product = numbers.atLeast(product, (long) stride * parts);
    }

    /** Takes over what another thread has added to the equations of some fronts. */
    void collect(Substitution<A> other, List<FrontFactor<A>> factors) {
        for (int number = 0; number < factors.size(); number++) {
            FrontFactor<A> factor = factors.get(number);
            int order = factor.panelCount == 0 ? factor.rest : factor.panels.get(0).rest + factor.panels.get(0).pivots;
            for (int i = 0; i < order; i++) {
                for (int at = factor.rows[i] * parts; at < (factor.rows[i] + 1) * parts; at++) {
                    added[at] += other.added[at];
                    other.added[at] = 0;
                }
            }
        }
    }

    /** Leaves in {@code x} each pivot's reduced right-hand side. */
    void forward(List<FrontFactor<A>> factors, double[] b, double[] x) {
        for (int number = 0; number < factors.size(); number++) {
            FrontFactor<A> factor = factors.get(number);
            for (int i = 0; i < factor.panelCount; i++) {
                forward(factor.panels.get(i), b, x);
            }
        }
    }

    /** Replaces the reduced right-hand sides by the solution. */
    void backward(List<FrontFactor<A>> factors, double[] x) {
        for (int number = factors.size() - 1; number >= 0; number--) {
            FrontFactor<A> factor = factors.get(number);
            for (int i = factor.panelCount - 1; i >= 0; i--) {
                backward(factor.panels.get(i), x);
            }
        }
    }

    private void forward(Panel<A> panel, double[] b, double[] x) {
        for (int k = 0; k < panel.pivots * parts; k++) {
            int at = panel.rows[panel.rest + (k >> (parts - 1))] * parts + (k & (parts - 1));
            double reduced = b[at] + added[at];
            added[at] = 0;
            numbers.set(gathered, k, reduced);
            x[panel.columns[panel.rest + (k >> (parts - 1))] * parts + (k & (parts - 1))] = reduced;
        }
        kernels.multiplyPacked(panel.rest, panel.pivots, panel.values, panel.lowerAt, gathered, product, stride);
        numbers.subtract(product, stride, added, panel.rows, 0, panel.rest, parts);
    }

    private void backward(Panel<A> panel, double[] x) {
        numbers.gather(x, panel.columns, 0, panel.rest, parts, gathered);
        kernels.multiply(panel.pivots, panel.rest, panel.values, panel.upperAt, gathered, product, stride);
        numbers.subtract(product, stride, x, panel.columns, panel.rest, panel.pivots, parts);
        numbers.gather(x, panel.columns, panel.rest, panel.pivots, parts, gathered);
        kernels.multiply(panel.pivots, panel.pivots, panel.values, panel.inverseAt(parts), gathered, product, stride);
        for (int part = 0; part < parts; part++) {
            for (int k = 0; k < panel.pivots; k++) {
                x[panel.columns[panel.rest + k] * parts + part] = numbers.get(product, part * stride + k);
            }
        }
    }
}
