package org.rheoslab.multigrid;

import java.util.List;
import java.util.function.IntPredicate;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.fem.space.Space;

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
 */
public record SlabMatrix(
        Space space,
        LinearOperator operator,
        List<KroneckerTerm> exactTerms,
        List<KroneckerTerm> frozenTerms,
        IntPredicate givenBoundaries,
        IntPredicate fixedBoundaries,
        boolean pressureFloats) {
    List<KroneckerTerm> patchTerms(Surrogate surrogate) {
        return surrogate == Surrogate.NONE ? exactTerms : frozenTerms;
    }

    List<KroneckerTerm> galerkinTerms(Surrogate surrogate) {
        return surrogate == Surrogate.ALL_LEVELS ? frozenTerms : exactTerms;
    }
}
