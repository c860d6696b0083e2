package org.rheoslab.multigrid.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Require;
import org.rheoslab.fem.form.Linearization;
import org.rheoslab.fem.form.TimeNodes;
import org.rheoslab.fem.form.WeakForm;
import org.rheoslab.multigrid.KroneckerTerm;
import org.rheoslab.multigrid.SlabMatrix;
import org.rheoslab.multigrid.Surrogate;
import org.rheoslab.timedg.RadauBasis;
import org.rheoslab.timedg.TimeStep;

/**
 * A weak form with DG in time, and its Jacobian as multigrid sees it: {@code K_t (x) M + sum_i tau w_i e_i e_i^T (x)
 * J_i}, or the surrogate {@code K_t (x) M + M_t (x) mean(J_i)}. {@link FormSystem} adds boundary values to it.
 */
public final class SlabForm {
    private final WeakForm form;
    private final RadauBasis basis;
    private final boolean steady;

    // The factors in time of the present step, which all matrices share.
    private final double[][] derivative;
    private final double[][] transposedDerivative;
    private final double[][] scales;
    private final double[][][] scaleOfNode;

    /** Takes a form with as many time nodes as the basis has. Begin its steps through this object. */
    public SlabForm(WeakForm form, RadauBasis basis) {
        this(form, basis, false);
    }

    private SlabForm(WeakForm form, RadauBasis basis, boolean steady) {
        this.steady = steady;
        int nodes = basis.size();
        Require.inRange("the form's number of time nodes", form.cells().timeNodes(), nodes, nodes);
        this.form = form;
        this.basis = basis;
        derivative = new double[nodes][nodes];
        transposedDerivative = new double[nodes][nodes];
        scales = new double[nodes][nodes];
        scaleOfNode = new double[nodes][nodes][nodes];
    }

    /** Takes a form with one time node, whose matrices leave out the rates. That spares multigrid a term of zeros. */
    public static SlabForm steady(WeakForm form) {
        return new SlabForm(form, new RadauBasis(0), true);
    }

    /** Returns the Radau nodes of a step. */
    public TimeNodes nodesOf(TimeStep step) {
        return new TimeNodes(
                Arrays.stream(basis.nodes()).map(step::timeAt).toArray(),
                Arrays.stream(basis.weights())
                        .map(weight -> step.length() * weight)
                        .toArray(),
                basis.stiffness());
    }

    /** Does {@link WeakForm#begin}, and has the matrices follow. */
    public void begin(TimeNodes time, double[] previous) {
        form.begin(time, previous);
        for (int i = 0; i < time.count(); i++) {
            scales[i][i] = time.scales()[i];
            scaleOfNode[i][i][i] = time.scales()[i];
            for (int j = 0; j < time.count(); j++) {
                derivative[i][j] = time.derivative()[i][j];
                transposedDerivative[j][i] = time.derivative()[i][j];
            }
        }
    }

    /**
     * Returns a matrix for multigrid. It follows each new step and linearisation.
     *
     * @param jacobian the form's Jacobian, or its transpose
     * @param operator the same with the rows of the fixed unknowns replaced
     * @param surrogate that of the multigrid's settings, which says over what mean the coefficients are frozen
     * @see SlabMatrix for the other arguments
     */
    public SlabMatrix matrix(
            Linearization jacobian,
            LinearOperator operator,
            Surrogate surrogate,
            IntPredicate givenBoundaries,
            IntPredicate fixedBoundaries,
            boolean pressureFloats) {
        int nodes = basis.size();
        List<KroneckerTerm> exact = new ArrayList<>();
        if (!steady) {
            exact.add(new KroneckerTerm(
                    jacobian.isTransposed() ? transposedDerivative : derivative,
                    jacobian.rateMatrices(only(nodes - 1))));
        }
        List<KroneckerTerm> frozen = new ArrayList<>(exact);
        for (int node = 0; node < nodes; node++) {
            exact.add(new KroneckerTerm(scaleOfNode[node], jacobian.spatialMatrices(only(node))));
        }
        double[] meanWeights = basis.weights().clone();
        if (surrogate == Surrogate.ALL_LEVELS) {
            Arrays.fill(meanWeights, 1.0 / nodes);
        }
        frozen.add(new KroneckerTerm(scales, jacobian.spatialMatrices(meanWeights)));
        return new SlabMatrix(
                form.unknowns(), operator, exact, frozen, givenBoundaries, fixedBoundaries, pressureFloats);
    }

    /** Returns an operator with the rows of the identity at some entries. */
    public static LinearOperator withFixedRows(LinearOperator operator, int[] entries) {
        return new LinearOperator() {
            @Override
            public int size() {
                return operator.size();
            }

            @Override
            public void apply(double[] x, double[] y) {
                operator.apply(x, y);
                for (int entry : entries) {
                    y[entry] = x[entry];
                }
            }
        };
    }

    @Override
    public String toString() {
        return "SlabForm[timeDegree=" + basis.degree() + ", form=" + form + "]";
    }

    private double[] only(int node) {
        double[] weights = new double[basis.size()];
        weights[node] = 1;
        return weights;
    }
}
