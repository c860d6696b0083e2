package org.rheoslab.core;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A matrix in compressed rows. The arrays are shared, not copied, so that values can change under a fixed pattern.
 *
 * @param columnCount the number of columns
 * @param rowStart row {@code i} has the entries from {@code rowStart[i]} to {@code rowStart[i + 1] - 1}
 * @param columns each entry's column; a row holds a column at most once
 * @param values each entry's value
 */
public record SparseMatrix(int columnCount, int[] rowStart, int[] columns, double[] values) {
    /** Returns the number of rows. */
    public int rowCount() {
        return rowStart.length - 1;
    }

    /** Returns the matrix of the first rows; if those are all, this one. */
    public SparseMatrix firstRows(int count) {
        if (Require.inRange("count", count, 0, rowCount()) == rowCount()) {
            return this;
        }
        int entries = rowStart[count];
        return new SparseMatrix(
                columnCount,
                Arrays.copyOf(rowStart, count + 1),
                Arrays.copyOf(columns, entries),
                Arrays.copyOf(values, entries));
    }

    /** Returns the transpose, with the columns of each row in ascending order. */
    public SparseMatrix transpose() {
        int[] start = new int[columnCount + 1];
        for (int column : columns) {
            start[column + 1]++;
        }
        for (int column = 0; column < columnCount; column++) {
            start[column + 1] += start[column];
        }
        int[] next = Arrays.copyOf(start, columnCount);
        int[] rows = new int[columns.length];
        double[] moved = new double[columns.length];
        for (int row = 0; row < rowCount(); row++) {
            for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
                int place = next[columns[entry]]++;
                rows[place] = row;
                moved[place] = values[entry];
            }
        }
        return new SparseMatrix(rowCount(), start, rows, moved);
    }

    /** Overwrites {@code y} with {@code A x}. */
    public void apply(double[] x, double[] y) {
        for (int row = 0; row < rowCount(); row++) {
            double sum = 0;
            for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
                sum += values[entry] * x[columns[entry]];
            }
            y[row] = sum;
        }
    }

    @Override
    public String toString() {
        return "SparseMatrix[" + rowCount() + " by " + columnCount + ", entries=" + rowStart[rowCount()] + "]";
    }

    /** Collects a matrix row by row. */
    public static final class Builder {
        private final int columnCount;
        private final IntArrayList rowStart = IntArrayList.of(0);
        private final IntArrayList columns = new IntArrayList();
        private final DoubleArrayList values = new DoubleArrayList();

        /** Starts a matrix with no rows. */
        public Builder(int columnCount) {
            this.columnCount = columnCount;
        }

        /** Appends an entry to the current row. */
        public void add(int column, double value) {
            columns.add(column);
            values.add(value);
        }

        /** Ends the current row. */
        public void endRow() {
            rowStart.add(columns.size());
        }

        /** Returns the matrix of the rows ended so far. */
        public SparseMatrix build() {
            return new SparseMatrix(columnCount, rowStart.toIntArray(), columns.toIntArray(), values.toDoubleArray());
        }
    }
}
