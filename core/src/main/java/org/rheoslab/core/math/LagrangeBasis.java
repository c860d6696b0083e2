package org.rheoslab.core.math;

import java.util.Arrays;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/** The polynomials {@code l_i} of least degree that are 1 at node {@code i} and 0 at the other nodes. Immutable. */
public final class LagrangeBasis {
    private final double[] nodes;

    /** Creates the basis on distinct nodes, in any order. */
    public LagrangeBasis(double[] nodes) {
        this.nodes = nodes.clone();
        Require.atLeast("the number of nodes", nodes.length, 1);
        for (int i = 0; i < nodes.length; i++) {
            if (!Double.isFinite(value(i, Require.finite("a node", nodes[i])))) {
                throw new InvalidInputException("the nodes are " + Arrays.toString(nodes) + "; give distinct numbers");
            }
        }
    }

    /** Returns the number of polynomials, which is one more than their degree. */
    public int size() {
        return nodes.length;
    }

    /** Returns {@code l_i(x)}. */
    public double value(int i, double x) {
        return productWithout(i, i, x);
    }

    /** Returns {@code l_i'(x)}. */
    public double derivative(int i, double x) {
        double sum = 0;
        for (int j = 0; j < nodes.length; j++) {
            if (j != i) {
                sum += productWithout(i, j, x) / (nodes[i] - nodes[j]);
            }
        }
        return sum;
    }

    @Override
    public String toString() {
        return "LagrangeBasis[nodes=" + Arrays.toString(nodes) + "]";
    }

    private double productWithout(int i, int omitted, double x) {
        double product = 1;
        for (int j = 0; j < nodes.length; j++) {
            if (j != i && j != omitted) {
                product *= (x - nodes[j]) / (nodes[i] - nodes[j]);
            }
        }
        return product;
    }
}
