package org.rheoslab.core.math;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Require;

/** The matrices of small operators, for study and tests with EJML. */
public final class DenseMatrices {
    /** Such a matrix takes 800 MB, and its eigenvalues take hours. */
    private static final int MOST_ROWS = 10_000;

    private DenseMatrices() {}

    /** Returns the matrix of an operator on one process, by applying it to each unit vector. */
    public static DMatrixRMaj of(LinearOperator operator) {
        return of(operator, IntStream.range(0, operator.size()).toArray());
    }

    /** Returns the rows and columns of some entries, in the order given, such as those that no boundary fixes. */
    public static DMatrixRMaj of(LinearOperator operator, int[] entries) {
        if (entries.length > MOST_ROWS) {
            throw new InvalidInputException("a dense matrix of " + entries.length + " rows is too large; give at most "
                    + MOST_ROWS + " unknowns, from a coarser mesh");
        }
        Arrays.stream(entries).forEach(entry -> Require.inRange("an entry", entry, 0, operator.size() - 1));
        DMatrixRMaj matrix = new DMatrixRMaj(entries.length, entries.length);
        double[] unit = new double[operator.size()];
        double[] image = new double[operator.size()];
        for (int column = 0; column < entries.length; column++) {
            Arrays.fill(unit, 0);
            unit[entries[column]] = 1;
            operator.apply(unit, image);
            for (int row = 0; row < entries.length; row++) {
                matrix.set(row, column, image[entries[row]]);
            }
        }
        return matrix;
    }
}
