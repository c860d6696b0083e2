package org.rheoslab.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class SparseMatrixTest {
    @Test
    void appliesAndTransposesWithEmptyRowsAndUnsortedColumns() {
        SparseMatrix.Builder builder = new SparseMatrix.Builder(4);
        builder.add(2, 5);
        builder.add(0, 1);
        builder.endRow();
        builder.endRow();
        builder.add(2, -3);
        builder.endRow();
        SparseMatrix matrix = builder.build();

        double[] rows = {9, 9, 9};
        matrix.apply(new double[] {1, 10, 100, 1000}, rows);
        assertArrayEquals(new double[] {501, 0, -300}, rows);

        double[] columns = new double[4];
        matrix.transpose().apply(new double[] {1, 10, 100}, columns);
        assertArrayEquals(new double[] {1, 0, -295, 0}, columns);
        assertArrayEquals(new int[] {0, 0, 2}, matrix.transpose().columns());
    }
}
