package org.rheoslab.multigrid.internal;

import java.util.Arrays;
import java.util.List;
import org.rheoslab.multigrid.level.KroneckerSum;

/** The inverse of a Kronecker sum, mode by mode in time. */
public final class ModalInverse {
    private final KroneckerSum matrix;
    private final int functions;
    private final List<? extends ModeSolver> solvers;
    private final double[][] rightHandSides;
    private final double[][] solutions;
    private TimeModes time;

    // For each mode, its rows of the transform in time and its columns of the transform back.
    private final double[][][] intoModes;
    private final double[][][] outOfModes;

    /** Takes a solver for each mode, on so many spatial functions. */
    public ModalInverse(KroneckerSum matrix, TimeModes time, int functions, List<? extends ModeSolver> solvers) {
        this.matrix = matrix;
        this.time = time;
        this.functions = functions;
        this.solvers = solvers;
        intoModes = new double[solvers.size()][][];
        outOfModes = new double[solvers.size()][][];
        rightHandSides = time.modes().stream()
                .map(mode -> new double[functions * mode.parts() * mode.blocks()])
                .toArray(double[][]::new);
        solutions = Arrays.stream(rightHandSides).map(double[]::clone).toArray(double[][]::new);
    }

    /** Factorises the modes of the matrix as it is now. */
    public void factorize() {
        time = time.renewed(matrix);

        for (int m = 0; m < solvers.size(); m++) {
            int first = time.modes().get(m).firstRow();
            int last = first + rightHandSides[m].length / functions - 1;
            intoModes[m] = time.in()
                    .getSubMatrix(first, last, 0, matrix.timeNodes() - 1)
                    .getData();
            outOfModes[m] = time.out()
                    .getSubMatrix(0, matrix.timeNodes() - 1, first, last)
                    .getData();
            solvers.get(m).factorize(time.modes().get(m));
        }
    }

    /** Adds {@code A^-1 b} to {@code x}. */
    public void addSolution(double[] b, double[] x) {
        for (int m = 0; m < solvers.size(); m++) {
            Arrays.fill(rightHandSides[m], 0);
            addMixed(intoModes[m], b, rightHandSides[m]);
            solvers.get(m).solve(rightHandSides[m], solutions[m]);
            addMixed(outOfModes[m], solutions[m], x);
        }
    }

    /** Adds {@code (I (x) T) from} to {@code to}. Two rows and two columns, as DG(1) has, take one pass. */
    private void addMixed(double[][] mixing, double[] from, double[] to) {
        int rows = mixing.length;
        int columns = mixing[0].length;
        if (rows == 2 && columns == 2) {
            addMixed(mixing[0][0], mixing[0][1], mixing[1][0], mixing[1][1], from, to);
            return;
        }
        for (int entry = 0; entry < rows * columns; entry++) {
            addScaled(
                    mixing[entry / columns][entry % columns],
                    from,
                    entry % columns,
                    columns,
                    to,
                    entry / columns,
                    rows);
        }
    }

    private void addMixed(double a, double b, double c, double d, double[] from, double[] to) {
        for (int i = 0; i < 2 * functions; i += 2) {
            to[i] += a * from[i] + b * from[i + 1];
            to[i + 1] += c * from[i] + d * from[i + 1];
        }
    }

    /** Adds a multiple of one time row to another. */
    private void addScaled(
            double factor, double[] from, int fromRow, int fromRows, double[] to, int toRow, int toRows) {
        for (int dof = 0; dof < functions; dof++) {
            to[dof * toRows + toRow] += factor * from[dof * fromRows + fromRow];
        }
    }
}
