package org.rheoslab.core.solver;

/** The problem {@code min |beta e_1 - H y|} of GMRES, kept triangular by Givens rotations as columns arrive. */
final class HessenbergLeastSquares {
    /** A column is dependent if rotation leaves no more than this part of it on the diagonal. */
    private static final double DEPENDENT = 1e-15;

    private final double[][] columns;
    private final double[] cosines;
    private final double[] sines;
    private final double[] right;
    private int size;

    HessenbergLeastSquares(int capacity) {
        columns = new double[capacity][];
        cosines = new double[capacity];
        sines = new double[capacity];
        right = new double[capacity + 1];
    }

    void start(double beta) {
        size = 0;
        right[0] = beta;
    }

    int size() {
        return size;
    }

    /** Returns the array in which to write the next column. */
    double[] nextColumn() {
        if (columns[size] == null) {
            columns[size] = new double[size + 2];
        }
        return columns[size];
    }

    /** Takes in the next column, unless it is not finite or depends on the earlier ones. */
    boolean acceptColumn() {
        double[] column = columns[size];
        double largest = 0;
        for (int i = 0; i < size; i++) {
            double upper = cosines[i] * column[i] + sines[i] * column[i + 1];
            column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
            column[i] = upper;
            largest = Math.max(largest, Math.abs(upper));
        }
        double diagonal = Math.hypot(column[size], column[size + 1]);
        if (!Double.isFinite(diagonal + largest) || diagonal <= DEPENDENT * largest) {
            return false;
        }
        cosines[size] = column[size] / diagonal;
        sines[size] = column[size + 1] / diagonal;
        column[size] = diagonal;
        right[size + 1] = -sines[size] * right[size];
        right[size] *= cosines[size];
        size++;
        return true;
    }

    double residualNorm() {
        return Math.abs(right[size]);
    }

    /** Returns {@code y} in the first {@link #size} entries. Call it once, after the last column. */
    double[] solve() {
        for (int j = size - 1; j >= 0; j--) {
            right[j] /= columns[j][j];
            for (int i = 0; i < j; i++) {
                right[i] -= columns[j][i] * right[j];
            }
        }
        return right;
    }
}
