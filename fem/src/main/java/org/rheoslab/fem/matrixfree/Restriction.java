package org.rheoslab.fem.matrixfree;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.fem.space.Constraints;

/**
 * The matrix {@code R} that takes the free unknowns which an item involves to the item's own entries. Where none of these
 * is {@linkplain Constraints constrained} it is the identity. A local matrix {@code A} acts on the unknowns as {@code R^T A
 * R}.
 */
public final class Restriction {
    private final int[] unknowns;
    private final @Nullable SparseMatrix weights;

    Restriction(int[] dofs, Constraints constraints) {
        if (constraints.isEmpty() || Arrays.stream(dofs).noneMatch(constraints::isConstrained)) {
            unknowns = dofs;
            weights = null;
            return;
        }
        Int2IntLinkedOpenHashMap places = new Int2IntLinkedOpenHashMap();
        Arrays.stream(dofs)
                .flatMap(dof -> Arrays.stream(constraints.masters(dof)))
                .forEach(master -> places.putIfAbsent(master, places.size()));
        SparseMatrix.Builder rows = new SparseMatrix.Builder(places.size());
        for (int dof : dofs) {
            int[] masters = constraints.masters(dof);
            double[] values = constraints.weights(dof);
            for (int j = 0; j < masters.length; j++) {
                rows.add(places.get(masters[j]), values[j]);
            }
            rows.endRow();
        }
        unknowns = places.keySet().toIntArray();
        weights = rows.build();
    }

    /** Returns the free unknowns, which number the columns of {@code R}. The array must not be changed. */
    public int[] unknowns() {
        return unknowns;
    }

    /** Returns {@code R^T A R} for a matrix on the item's own entries; if {@code R} is the identity, that matrix itself. */
    public DMatrixRMaj condense(DMatrixRMaj local) {
        return weights == null ? local : transposeTimes(transposeTimes(local, weights), weights);
    }

    @Override
    public String toString() {
        return "Restriction[unknowns=" + Arrays.toString(unknowns) + ", constrained=" + (weights != null) + "]";
    }

    /** Returns {@code A^T R}. */
    private static DMatrixRMaj transposeTimes(DMatrixRMaj a, SparseMatrix r) {
        DMatrixRMaj product = new DMatrixRMaj(a.numCols, r.columnCount());
        for (int row = 0; row < a.numRows; row++) {
            for (int at = r.rowStart()[row]; at < r.rowStart()[row + 1]; at++) {
                for (int column = 0; column < a.numCols; column++) {
                    product.add(column, r.columns()[at], a.get(row, column) * r.values()[at]);
                }
            }
        }
        return product;
    }
}
