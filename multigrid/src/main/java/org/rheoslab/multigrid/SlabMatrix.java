package org.rheoslab.multigrid;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.math.DenseMatrices;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.Resources;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * The finest operator, as multigrid needs to know it.
 *
 * @param space the spatial unknowns
 * @param operator the matrix-free operator, with which the finest level's defects are computed
 * @param exactTerms the operator as a sum of Kronecker products
 * @param frozenTerms its {@link Surrogate}, with coefficients frozen in time
 * @param givenBoundaries the ids of the boundaries whose velocity is given
 * @param fixedBoundaries those of them where it is fixed at the nodes, so that all corrections vanish
 * @param pressureFloats whether constant pressures are in the operator's null space
 * @param alsoFixed the spatial unknowns that are fixed beside those velocities, ghosts included: single components, as on
 *     an axis, or a temperature
 */
public record SlabMatrix(
        Space space,
        LinearOperator operator,
        List<KroneckerTerm> exactTerms,
        List<KroneckerTerm> frozenTerms,
        IntPredicate givenBoundaries,
        IntPredicate fixedBoundaries,
        boolean pressureFloats,
        IntPredicate alsoFixed) {
    /** Makes a matrix that fixes nothing but whole velocities. */
    public SlabMatrix(
            Space space,
            LinearOperator operator,
            List<KroneckerTerm> exactTerms,
            List<KroneckerTerm> frozenTerms,
            IntPredicate givenBoundaries,
            IntPredicate fixedBoundaries,
            boolean pressureFloats) {
        this(space, operator, exactTerms, frozenTerms, givenBoundaries, fixedBoundaries, pressureFloats, dof -> false);
    }

    /** Returns this matrix with other {@link #alsoFixed} unknowns, in whose rows the operator must be the identity. */
    public SlabMatrix withAlsoFixed(IntPredicate dofs) {
        return new SlabMatrix(
                space, operator, exactTerms, frozenTerms, givenBoundaries, fixedBoundaries, pressureFloats, dofs);
    }

    /** Returns which spatial unknowns are {@link #alsoFixed}, or velocities on some boundaries. Collective. */
    boolean[] held(IntPredicate boundaries) {
        boolean[] held = BoundaryNodes.mask(space, boundaries);
        for (int dof = 0; dof < held.length; dof++) {
            held[dof] = (held[dof] && !space.isScalar(dof)) || alsoFixed.test(dof);
        }
        return held;
    }

    /**
     * Returns this matrix as the finest level of a hierarchy. Collective.
     *
     * @param surrogate unless it is {@code NONE}, the level's local matrices are those of the frozen terms
     */
    public SlabLevel toLevel(Surrogate surrogate, VectorSpace vectors, Resources resources) {
        List<KroneckerTerm> terms = surrogate == Surrogate.NONE ? exactTerms : frozenTerms;
        KroneckerSum sum = new KroneckerSum(
                terms.stream().map(KroneckerTerm::time).toList(),
                terms.stream().map(KroneckerTerm::space).toList());
        boolean[] fixed = held(fixedBoundaries);
        return SlabLevel.of(space, vectors, operator, sum, dof -> fixed[dof], pressureFloats, resources);
    }

    /** Returns the entries of a slab vector that are neither fixed nor constrained, for a problem on one process. */
    public int[] freeEntries() {
        int ranks = space.distribution().communicator().size();
        if (ranks > 1) {
            throw new InvalidInputException("the problem is shared among " + ranks
                    + " ranks; make it on Communicator.self() for dense matrices");
        }
        int nodes = operator.size() / space.size();
        boolean[] fixed = held(fixedBoundaries);
        return IntStream.range(0, operator.size())
                .filter(entry -> !fixed[entry / nodes] && !space.constraints().isConstrained(entry / nodes))
                .toArray();
    }

    /** Returns the operator of a small problem on its {@link #freeEntries}. */
    public DMatrixRMaj toMatrix() {
        return DenseMatrices.of(operator, freeEntries());
    }
}
