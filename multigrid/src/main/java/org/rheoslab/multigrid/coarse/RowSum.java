package org.rheoslab.multigrid.coarse;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.rheoslab.core.SparseMatrix;

/** A sum of a few short sparse rows. */
final class RowSum {
    final IntArrayList columns = new IntArrayList();
    final DoubleArrayList values = new DoubleArrayList();

    void add(int column, double value) {
        int place = columns.indexOf(column);
        if (place < 0) {
            columns.add(column);
            values.add(value);
        } else {
            values.set(place, values.getDouble(place) + value);
        }
    }

    void addRow(SparseMatrix matrix, int row, double factor) {
        for (int at = matrix.rowStart()[row]; factor != 0 && at < matrix.rowStart()[row + 1]; at++) {
            add(matrix.columns()[at], factor * matrix.values()[at]);
        }
    }

    boolean isEmpty() {
        return columns.isEmpty();
    }

    /** Drops the values below a fraction of the largest, and scales the others to sum to 1. */
    void normalize(double fraction) {
        double largest = 0;
        for (int i = 0; i < values.size(); i++) {
            largest = Math.max(largest, values.getDouble(i));
        }
        double total = 0;
        for (int i = values.size() - 1; i >= 0; i--) {
            if (values.getDouble(i) < fraction * largest) {
                columns.removeInt(i);
                values.removeDouble(i);
            } else {
                total += values.getDouble(i);
            }
        }
        for (int i = 0; i < values.size(); i++) {
            values.set(i, values.getDouble(i) / total);
        }
    }

    /** Appends the sum to a matrix as its next row, and begins a new one. */
    void moveTo(SparseMatrix.Builder matrix) {
        for (int i = 0; i < columns.size(); i++) {
            matrix.add(columns.getInt(i), values.getDouble(i));
        }
        matrix.endRow();
        clear();
    }

    void clear() {
        columns.clear();
        values.clear();
    }
}
