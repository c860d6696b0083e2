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
 * @param patchTerms the operator, or a surrogate, from which the finest patches are taken
 * @param galerkinTerms the operator, or a surrogate, from which the coarser levels are projected
 * @param fixedBoundaries the ids of the boundaries whose velocity is fixed; corrections vanish there
 * @param pressureFloats whether constant pressures are in the operator's null space
 */
public record SlabMatrix(
        Space space,
        LinearOperator operator,
        List<KroneckerTerm> patchTerms,
        List<KroneckerTerm> galerkinTerms,
        IntPredicate fixedBoundaries,
        boolean pressureFloats) {}
