package org.rheoslab.multigrid;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Splits {@code A = sum_i T_i (x) S_i} into independent systems: {@code A^-1 = (out (x) I) diag(mode^-1) (in (x) I)}.
 *
 * <p>For two terms, {@code T_1^-1 T_0 = V D V^-1} gives a mode {@code lambda S_0 + S_1} of the spatial size for each real
 * eigenvalue and for each complex pair, whose two time rows hold the real and the imaginary part. Any other sum is one
 * real mode over all time nodes.
 *
 * @param in the transform of the right-hand side
 * @param modes the systems, in the order of their time rows
 * @param out the transform of the solution
 */
record TimeModes(RealMatrix in, List<Mode> modes, RealMatrix out) {
    static TimeModes of(List<KroneckerTerm> terms) {
        int nodes = terms.get(0).time().length;
        if (terms.size() != 2 || nodes == 1) {
            RealMatrix identity = MatrixUtils.createRealIdentityMatrix(nodes);
            double[][][] times = terms.stream().map(KroneckerTerm::time).toArray(double[][][]::new);
            return new TimeModes(identity, List.of(new Mode(0, new double[][][][] {times})), identity);
        }
        // Both factors are scaled to size one, since the library's thresholds are absolute.
        RealMatrix first = MatrixUtils.createRealMatrix(terms.get(0).time());
        RealMatrix second = MatrixUtils.createRealMatrix(terms.get(1).time());
        double firstSize = first.getNorm();
        double secondSize = second.getNorm();
        RealMatrix secondInverse = MatrixUtils.inverse(second.scalarMultiply(1 / secondSize));
        EigenDecomposition eigen = new EigenDecomposition(secondInverse.multiply(first.scalarMultiply(1 / firstSize)));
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

    /**
     * The system {@code sum_i factors_i (x) S_i}.
     *
     * @param firstRow the first of the mode's time rows
     * @param factors {@code [real, imaginary][term][row][column]}; a real mode has no imaginary part
     */
    record Mode(int firstRow, double[][][][] factors) {
        /** Returns 1 for a real mode and 2 for a complex one. */
        int parts() {
            return factors.length;
        }

        /** Returns how many times larger than the spatial one the system is. */
        int blocks() {
            return factors[0][0].length;
        }
    }
}
