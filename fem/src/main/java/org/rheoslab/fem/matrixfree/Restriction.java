package org.rheoslab.fem.matrixfree;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.fem.space.Constraints;

/**
 * The matrix {@code R} that takes the free unknowns which an item involves to the item's own entries. It is the identity,
 * unless some are {@linkplain Constraints constrained} or the item is a face between two levels. A local matrix {@code A}
 * acts on the unknowns as {@code R^T A R}.
 */
public final class Restriction {
    private final int[] unknowns;
    private final @Nullable SparseMatrix weights;

    /** Makes the identity. */
    Restriction(int[] dofs) {
        unknowns = dofs;
        weights = null;
    }

    /** Takes, for each entry, the weights of its free unknowns. */
    Restriction(List<Int2DoubleMap> entries) {
        Int2IntLinkedOpenHashMap places = new Int2IntLinkedOpenHashMap();
        entries.forEach(entry -> entry.keySet().forEach(master -> places.putIfAbsent(master, places.size())));
        SparseMatrix.Builder rows = new SparseMatrix.Builder(places.size());
        for (Int2DoubleMap entry : entries) {
            entry.int2DoubleEntrySet().forEach(term -> rows.add(places.get(term.getIntKey()), term.getDoubleValue()));
            rows.endRow();
        }
        unknowns = places.keySet().toIntArray();
        weights = rows.build();
    }

    /** Returns the free unknowns, which number the columns of {@code R}. The array must not be changed. */
    public int[] unknowns() {
        return unknowns;
    }

    /** Returns whether {@code R} is the identity. */
    public boolean isIdentity() {
        return weights == null;
    }

    /** Returns {@code R^T A R} for a matrix on the item's own entries; if {@code R} is the identity, that matrix itself. */
    public DMatrixRMaj condense(DMatrixRMaj local) {
        return weights == null ? local : condense(local, new DMatrixRMaj(unknowns.length, unknowns.length));
    }

    /** Does as {@link #condense(DMatrixRMaj)}, and puts a new result into {@code room}, which it reshapes. */
    public DMatrixRMaj condense(DMatrixRMaj local, DMatrixRMaj room) {
        if (weights == null) {
            return local;
        }
        int size = unknowns.length;
        int[] start = weights.rowStart();
        int[] columns = weights.columns();
        double[] values = weights.values();
        room.reshape(size, size);
        room.zero();
        double[] row = new double[size];
        for (int i = 0; i < local.numRows; i++) {
            Arrays.fill(row, 0);
            for (int j = 0, at = 0; j < local.numCols; j++) {
                double entry = local.data[i * local.numCols + j];
                for (; at < start[j + 1]; at++) {
                    row[columns[at]] += entry * values[at];
                }
            }
            for (int at = start[i]; at < start[i + 1]; at++) {
                addRow(values[at], row, room.data, columns[at] * size);
            }
        }
        return room;
    }

    @Override
    public String toString() {
        return "Restriction[unknowns=" + Arrays.toString(unknowns) + ", constrained=" + (weights != null) + "]";
    }

    private static void addRow(double factor, double[] row, double[] target, int first) {
        for (int j = 0; j < row.length; j++) {
            target[first + j] += factor * row[j];
        }
    }
}
