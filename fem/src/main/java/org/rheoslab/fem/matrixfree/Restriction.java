package org.rheoslab.fem.matrixfree;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Optional;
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

    /** The row of each weight, so that a product is one loop with no short ones inside. */
    private final int[] entryOfWeight;

    /** Makes the identity. */
    Restriction(int[] dofs) {
        unknowns = dofs;
        weights = null;
        entryOfWeight = IntArrays.EMPTY_ARRAY;
    }

    /** Makes that of so many entries of an item. */
    Restriction(Masters masters, int item, int entries) {
        IntArrayList free = new IntArrayList(entries);
        int[] start = new int[entries + 1];
        IntArrayList columns = new IntArrayList(2 * entries);
        DoubleArrayList values = new DoubleArrayList(2 * entries);
        for (int entry = 0; entry < entries; entry++) {
            masters.moveTo(item, entry);
            for (int i = 0; i < masters.count; i++) {
                int column = free.lastIndexOf(masters.dofs[i]);
                columns.add(column < 0 ? free.size() : column);
                values.add(masters.weights[i]);
                if (column < 0) {
                    free.add(masters.dofs[i]);
                }
            }
            start[entry + 1] = columns.size();
        }
        unknowns = free.toIntArray();
        weights = new SparseMatrix(unknowns.length, start, columns.toIntArray(), values.toDoubleArray());
        entryOfWeight = new int[columns.size()];
        for (int entry = 0; entry < entries; entry++) {
            Arrays.fill(entryOfWeight, start[entry], start[entry + 1], entry);
        }
    }

    /** Returns the free unknowns, which number the columns of {@code R}. The array must not be changed. */
    public int[] unknowns() {
        return unknowns;
    }

    /** Returns whether {@code R} is the identity. */
    public boolean isIdentity() {
        return weights == null;
    }

    /** Returns {@code R}, unless it is the identity. Its arrays must not be changed. */
    public Optional<SparseMatrix> weights() {
        return Optional.ofNullable(weights);
    }

    /** Returns {@code R^T A R} for a matrix on the item's own entries; if {@code R} is the identity, that matrix itself. */
    public DMatrixRMaj condense(DMatrixRMaj local) {
        if (weights == null) {
            return local;
        }
        int size = unknowns.length;
        int[] start = weights.rowStart();
        int[] columns = weights.columns();
        double[] values = weights.values();
        DMatrixRMaj product = new DMatrixRMaj(size, size);
        double[] row = new double[size];
        for (int i = 0; i < local.numRows; i++) {
            Arrays.fill(row, 0);
            for (int at = 0, first = i * local.numCols; at < values.length; at++) {
                row[columns[at]] += local.data[first + entryOfWeight[at]] * values[at];
            }
            for (int at = start[i]; at < start[i + 1]; at++) {
                addRow(values[at], row, product.data, columns[at] * size);
            }
        }
        return product;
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
