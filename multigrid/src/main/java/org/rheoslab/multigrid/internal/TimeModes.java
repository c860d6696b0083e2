package org.rheoslab.multigrid.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.multigrid.level.KroneckerSum;

/**
 * Splits {@code A = sum_i T_i (x) S_i} into independent systems: {@code A^-1 = (out (x) I) diag(mode^-1) (in (x) I)}.
 *
 * <p>For two terms, {@code T_1^-1 T_0 = V D V^-1} gives a mode {@code lambda S_0 + S_1} of the spatial size for each real
 * eigenvalue and for each complex pair, whose two time rows hold the real and the imaginary part. Any other sum, and
 * one whose {@code T_1} or {@code V} is singular, is one real mode over all time nodes.
 *
 * @param in the transform of the right-hand side
 * @param modes the systems, in the order of their time rows
 * @param out the transform of the solution
 */
public record TimeModes(RealMatrix in, List<Mode> modes, RealMatrix out) {
    /** A change of basis that is worse conditioned would lose more digits than a smoother's {@code float} has to spare. */
    private static final double WORST_CONDITION = 1e6;

    /** Returns the modes of a matrix with its present time factors. */
    public static TimeModes of(KroneckerSum matrix) {
        TimeModes diagonal = matrix.termCount() == 2 && matrix.timeNodes() > 1 ? diagonalize(matrix) : null;
        if (diagonal != null) {
            return diagonal;
        }
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(matrix.timeNodes());
        double[][][] times =
                IntStream.range(0, matrix.termCount()).mapToObj(matrix::time).toArray(double[][][]::new);
        return new TimeModes(identity, List.of(new Mode(0, new double[][][][] {times})), identity);
    }

    /** Returns whether each mode has the spatial size. */
    public boolean isDiagonal() {
        return modes.get(0).blocks() == 1;
    }

    /** Returns the modes of the matrix as it is now, which must have the sizes that these have. */
    public TimeModes renewed(KroneckerSum matrix) {
        TimeModes now = of(matrix);
        if (!now.sizes().equals(sizes())) {
            throw new InvalidInputException("the time factors now split into systems of " + now.sizes()
                    + " rows, and did into " + sizes() + " when the cycle was made; make a new preconditioner");
        }
        return now;
    }

    private List<Integer> sizes() {
        return modes.stream().map(mode -> mode.parts() * mode.blocks()).toList();
    }

    private static @Nullable TimeModes diagonalize(KroneckerSum matrix) {
        int nodes = matrix.timeNodes();
        // Both factors are scaled to size one, since the library's thresholds are absolute.
        RealMatrix first = MatrixUtils.createRealMatrix(matrix.time(0));
        RealMatrix second = MatrixUtils.createRealMatrix(matrix.time(1));
        double firstSize = first.getNorm();
        double secondSize = second.getNorm();
        if (!(firstSize > 0 && secondSize > 0 && isWellConditioned(second.scalarMultiply(1 / secondSize)))) {
            return null;
        }
        RealMatrix secondInverse = MatrixUtils.inverse(second.scalarMultiply(1 / secondSize));
        EigenDecomposition eigen = new EigenDecomposition(secondInverse.multiply(first.scalarMultiply(1 / firstSize)));
        if (!isWellConditioned(eigen.getV())) {
            return null;
        }
        RealMatrix blocks = eigen.getD().scalarMultiply(firstSize);
        List<Mode> modes = new ArrayList<>();
        for (int row = 0; row < nodes; ) {
            double[][][] real = {{{blocks.getEntry(row, row)}}, {{secondSize}}};
            boolean complex = row + 1 < nodes && blocks.getEntry(row + 1, row) != 0;
            modes.add(new Mode(
                    row,
                    complex
                            ? new double[][][][] {real, {{{blocks.getEntry(row + 1, row)}}, {{0}}}}
                            : new double[][][][] {real}));
            row += complex ? 2 : 1;
        }
        return new TimeModes(MatrixUtils.inverse(eigen.getV()).multiply(secondInverse), modes, eigen.getV());
    }

    private static boolean isWellConditioned(RealMatrix matrix) {
        return new SingularValueDecomposition(matrix).getConditionNumber() < WORST_CONDITION;
    }

    /**
     * The system {@code sum_i factors_i (x) S_i}.
     *
     * @param firstRow the first of the mode's time rows
     * @param factors {@code [real, imaginary][term][row][column]}; a real mode has no imaginary part
     */
    public record Mode(int firstRow, double[][][][] factors) {
        /** Returns 1 for a real mode and 2 for a complex one. */
        public int parts() {
            return factors.length;
        }

        /** Returns the size of each term's largest factor. */
        public double[] termSizes() {
            double[] sizes = new double[factors[0].length];
            for (double[][][] part : factors) {
                for (int term = 0; term < sizes.length; term++) {
                    for (double[] row : part[term]) {
                        for (double factor : row) {
                            sizes[term] = Math.max(sizes[term], Math.abs(factor));
                        }
                    }
                }
            }
            return sizes;
        }

        /** Returns how many times larger than the spatial one the system is. */
        public int blocks() {
            return factors[0][0].length;
        }
    }
}
