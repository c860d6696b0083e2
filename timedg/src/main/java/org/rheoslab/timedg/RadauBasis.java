package org.rheoslab.timedg;

import org.rheoslab.core.Require;
import org.rheoslab.core.math.LagrangeBasis;
import org.rheoslab.core.math.Quadrature;

/**
 * The Lagrange polynomials {@code l_i} of degree {@code k} on the {@code k + 1} right Gauss-Radau nodes of [0, 1], and
 * the matrices of DG(k). On a step of length {@code tau} the equations at node {@code i} are
 *
 * <pre>sum_j K_ij M u_j + tau w_i F(t_i, u_i) - m_i M u_previous = 0.</pre>
 *
 * <p>The order at the ends of steps is {@code 2k + 1}. Immutable; the accessors return new arrays.
 */
public final class RadauBasis {
    private static final int HIGHEST_DEGREE = 10;

    private final Quadrature rule;
    private final LagrangeBasis polynomials;

    /** Creates the basis of DG({@code degree}). */
    public RadauBasis(int degree) {
        rule = Quadrature.rightRadau(Require.inRange("the time degree", degree, 0, HIGHEST_DEGREE) + 1);
        polynomials = new LagrangeBasis(rule.points());
    }

    /** Returns {@code k}. */
    public int degree() {
        return size() - 1;
    }

    /** Returns the number of nodes, {@code k + 1}. */
    public int size() {
        return rule.size();
    }

    /** Returns the nodes, ascending; the last is 1. */
    public double[] nodes() {
        return rule.points();
    }

    /** Returns the weights {@code w}, the diagonal of the mass matrix {@code M_t} on [0, 1]. */
    public double[] weights() {
        return rule.weights();
    }

    /** Returns {@code K_t}: {@code K_ij = integral of l_j' l_i + l_j(0) l_i(0)}, with row {@code i} first. */
    public double[][] stiffness() {
        double[] nodes = nodes();
        double[] weights = weights();
        double[][] matrix = new double[size()][size()];
        for (int i = 0; i < size(); i++) {
            for (int j = 0; j < size(); j++) {
                matrix[i][j] = weights[i] * polynomials.derivative(j, nodes[i]) + value(i, 0) * value(j, 0);
            }
        }
        return matrix;
    }

    /** Returns {@code m_t}: {@code m_i = l_i(0)}, through which the previous end value enters. */
    public double[] inflow() {
        return values(0);
    }

    /** Returns {@code l_i(s)}; {@code s} may lie outside [0, 1]. */
    public double value(int i, double s) {
        return polynomials.value(i, s);
    }

    /** Returns the matrix, indexed {@code [node here][node there]}, that embeds a basis of no higher degree. */
    public double[][] prolongationFrom(RadauBasis coarser) {
        Require.inRange("the coarser time degree", coarser.degree(), 0, degree());
        double[] nodes = nodes();
        double[][] matrix = new double[size()][];
        for (int i = 0; i < size(); i++) {
            matrix[i] = coarser.values(nodes[i]);
        }
        return matrix;
    }

    /** Overwrites a slab vector with the function that has the given value at all times. */
    public void spread(double[] value, double[] slabVector) {
        int nodes = size();
        Require.length("the slab vector", slabVector, slabLength(value));
        for (int node = 0; node < nodes; node++) {
            setNode(node, value, slabVector);
        }
    }

    /** Copies the spatial vector at one node out of a slab vector. */
    public void getNode(int node, double[] slabVector, double[] value) {
        int nodes = size();
        for (int dof = 0; dof < value.length; dof++) {
            value[dof] = slabVector[dof * nodes + node];
        }
    }

    /** Copies the spatial vector at one node into a slab vector. */
    public void setNode(int node, double[] value, double[] slabVector) {
        int nodes = size();
        for (int dof = 0; dof < value.length; dof++) {
            slabVector[dof * nodes + node] = value[dof];
        }
    }

    @Override
    public String toString() {
        return "RadauBasis[degree=" + degree() + "]";
    }

    int slabLength(double[] value) {
        return Require.arrayLength("a space-time vector", (long) value.length * size());
    }

    double[] values(double s) {
        double[] values = new double[size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = value(i, s);
        }
        return values;
    }
}
