package org.rheoslab.multigrid;

import java.util.Arrays;
import java.util.List;
import org.rheoslab.fem.matrixfree.LocalMatrices;

/**
 * One summand {@code T (x) S} of a slab matrix. Both factors are read anew at each rebuild.
 *
 * <p>With coefficients frozen in time a slab matrix is {@code K_t (x) M + M_t (x) J}. A sum of two terms is
 * diagonalised in time if its time factors allow that.
 *
 * @param time the square matrix {@code T} over the time nodes
 * @param space the summands of the spatial matrix {@code S}
 */
public record KroneckerTerm(double[][] time, List<LocalMatrices> space) {
    @Override
    public String toString() {
        return "KroneckerTerm[time=" + Arrays.deepToString(time) + ", sets=" + space.size() + "]";
    }
}
