package org.rheoslab.core.solver;

/** The problem {@code min |beta e_1 - H y|} of GMRES, kept triangular by Givens rotations as columns arrive. */
final class HessenbergLeastSquares {
    /** A column is refused if rounding would then cost more than this part of the residual so far. */
    private static final double MOST_NOISE = 1e-3;

    private final double[][] columns;
    private final double[] cosines;
    private final double[] sines;
    private final double[] right;
    private final double[] solution;
    private int size;
    private double noise;

    HessenbergLeastSquares(int capacity) {
        columns = new double[capacity][];
        cosines = new double[capacity];
        sines = new double[capacity];
        right = new double[capacity + 1];
        solution = new double[capacity];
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

    /**
     * Takes in the next column, unless it is not finite or all but depends on the earlier ones. Such a column, which a
     * singular system brings, would claim a gain through huge coefficients that only cancel on paper.
     */
    boolean acceptColumn() {
        double[] column = columns[size];
        for (int i = 0; i < size; i++) {
            double upper = cosines[i] * column[i] + sines[i] * column[i + 1];
            column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
            column[i] = upper;
        }
        double diagonal = Math.hypot(column[size], column[size + 1]);
        double before = right[size];
        cosines[size] = column[size] / diagonal;
        sines[size] = column[size + 1] / diagonal;
        column[size] = diagonal;
        right[size] = cosines[size] * before;
        right[size + 1] = -sines[size] * before;
        size++;
        substitute();
        if (noise <= MOST_NOISE * Math.abs(before)) {
            return true;
        }
        size--;
        right[size] = before;
        substitute();
        return false;
    }

    double residualNorm() {
        return Math.abs(right[size]);
    }

    /** Returns by how much rounding may have moved the true residual norm from {@link #residualNorm}. */
    double noise() {
        return noise;
    }

    /** Returns {@code y} in the first {@link #size} entries. */
    double[] solution() {
        return solution;
    }

    private void substitute() {
        System.arraycopy(right, 0, solution, 0, size);
        double terms = 0;
        for (int j = size - 1; j >= 0; j--) {
            terms += Math.abs(solution[j]);
            solution[j] /= columns[j][j];
            for (int i = 0; i < j; i++) {
                double term = columns[j][i] * solution[j];
                solution[i] -= term;
                terms += Math.abs(term);
            }
        }
        noise = Math.ulp(1.0) * terms;
    }
}
