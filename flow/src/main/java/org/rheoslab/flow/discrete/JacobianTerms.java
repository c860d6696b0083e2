package org.rheoslab.flow.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.KroneckerTerm;
import org.rheoslab.multigrid.SlabMatrix;
import org.rheoslab.multigrid.Surrogate;
import org.rheoslab.timedg.RadauBasis;

/**
 * The Jacobian as multigrid sees it: {@code rho K_t (x) M + sum_i tau w_i e_i e_i^T (x) J_i}, or the surrogate {@code rho
 * K_t (x) M + M_t (x) mean(J_i)}; {@link Surrogate} says which mean.
 *
 * <p>The CIP weight is always lagged here. The term then treats all components alike, which makes its local matrices
 * {@code d^2} times smaller.
 */
final class JacobianTerms {
    private final List<KroneckerTerm> exact = new ArrayList<>();
    private final List<KroneckerTerm> frozen = new ArrayList<>();
    private final FlowOperator operator;

    JacobianTerms(FlowOperator operator, RadauBasis basis, Surrogate surrogate) {
        this.operator = operator;
        int nodes = basis.size();
        KroneckerTerm inertia = new KroneckerTerm(new double[nodes][nodes], List.of(operator.mass.cellMatrices()));
        exact.add(inertia);
        for (int node = 0; node < nodes; node++) {
            double[] unit = new double[nodes];
            unit[node] = 1;
            exact.add(new KroneckerTerm(new double[nodes][nodes], spatial(unit)));
        }
        double[] meanWeights = basis.weights().clone();
        if (surrogate == Surrogate.ALL_LEVELS) {
            Arrays.fill(meanWeights, 1.0 / nodes);
        }
        frozen.add(inertia);
        frozen.add(new KroneckerTerm(new double[nodes][nodes], spatial(meanWeights)));
    }

    private List<LocalMatrices> spatial(double[] nodeWeights) {
        List<LocalMatrices> sets = new ArrayList<>();
        for (Term term : operator.terms) {
            boolean cip = term.region.support().kind() == Support.Kind.INTERIOR_FACES;
            double[] parameters = operator.spatialParameters();
            if (cip) {
                Parameter.WEIGHT_SWITCH.set(parameters, 0);
            }
            sets.add(term.linearized(parameters).localMatrices(nodeWeights, cip));
        }
        return sets;
    }

    void setTime(TimeFactors time) {
        Arrays.setAll(exact.get(0).time(), row -> time.inertia()[row]);
        for (int node = 0; node < time.scales().length; node++) {
            exact.get(1 + node).time()[node][node] = time.scales()[node];
            frozen.get(1).time()[node][node] = time.scales()[node];
        }
    }

    SlabMatrix matrix(Space space) {
        return new SlabMatrix(
                space,
                operator.localJacobian(),
                exact,
                frozen,
                operator::isGiven,
                operator::isFixed,
                operator.pressureLevel != null);
    }
}
