package org.rheoslab.fem.form;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A sparse spatial vector {@code c} on the unknowns that a process owns. It acts on each time node of a slab vector. */
final class Functional {
    private final int[] dofs;
    private final double[] weights;

    Functional(int owned, IntToDoubleFunction entry) {
        dofs = IntStream.range(0, owned)
                .filter(dof -> entry.applyAsDouble(dof) != 0)
                .toArray();
        weights = IntStream.of(dofs).mapToDouble(entry).toArray();
    }

    /** Returns this process's share of {@code c . x} at each time node. */
    double[] of(double[] x, int nodes) {
        double[] sums = new double[nodes];
        for (int i = 0; i < dofs.length; i++) {
            for (int node = 0; node < nodes; node++) {
                sums[node] += weights[i] * x[dofs[i] * nodes + node];
            }
        }
        return sums;
    }

    /** Adds {@code amounts[node] c} to each time node. */
    void addTo(double[] y, double[] amounts) {
        for (int i = 0; i < dofs.length; i++) {
            for (int node = 0; node < amounts.length; node++) {
                y[dofs[i] * amounts.length + node] += amounts[node] * weights[i];
            }
        }
    }

    /** Returns this process's share of the product with another. */
    double dot(Functional other) {
        double sum = 0;
        for (int i = 0, j = 0; i < dofs.length && j < other.dofs.length; ) {
            int order = Integer.compare(dofs[i], other.dofs[j]);
            sum += order == 0 ? weights[i] * other.weights[j] : 0;
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return sum;
    }
}
