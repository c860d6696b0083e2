package org.rheoslab.multigrid.level;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.rheoslab.fem.matrixfree.LocalMatrices;

/**
 * The matrix of one cell or face in one spatial factor of a {@link KroneckerSum}, with any constraints applied.
 *
 * @param term the number of the term
 * @param set the local matrices that this is one of. If they are {@linkplain LocalMatrices#isPerComponent per component},
 *     it acts alike on {@code unknowns[i] + c} for each component {@code c}
 * @param item the cell or face, as the set's support numbers it
 * @param unknowns the spatial unknown of each row and column; fixed ones are among them, and one may occur twice
 * @param entries the matrix
 */
public record LocalMatrix(int term, LocalMatrices set, int item, int[] unknowns, DMatrixRMaj entries) {
    /** Returns on how many components the matrix acts in turn: all if it is per component, and else 1. */
    public int repeats() {
        return set.isPerComponent() ? set.support().space().element().components() : 1;
    }

    @Override
    public String toString() {
        return "LocalMatrix[term=" + term + ", item=" + item + ", unknowns=" + Arrays.toString(unknowns) + "]";
    }
}
