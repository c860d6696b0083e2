package org.rheoslab.multigrid.coarse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.multigrid.direct.SparseLu;
import org.rheoslab.multigrid.level.SlabLevel;

/** The sparse LU of a small {@link SharedMatrix}, which every process holds whole. */
final class GatheredLu {
    private final SharedMatrix matrix;
    private final Communicator communicator;
    private final int[] rowStart;
    private final int[] columns;
    private final SparseLu lu;
    private final double[] rightHandSide;
    private final double[] solution;

    /** The unknowns that are held at zero: a floating pressure's first, and those of zero functions. */
    private final boolean[] held;

    private final int[] pinned;

    /** Collective. {@code unit} consecutive unknowns belong to one spatial function. */
    GatheredLu(SlabLevel level, SharedMatrix matrix, int unit) {
        this.matrix = matrix;
        communicator = matrix.vectors.communicator();
        Halo halo = matrix.halo;
        int[] lengths =
                gather(IntStream.range(0, halo.owned).map(row -> matrix.rowStart[row + 1] - matrix.rowStart[row]));
        rowStart = new int[lengths.length + 1];
        Arrays.setAll(rowStart, row -> row == 0 ? 0 : rowStart[row - 1] + lengths[row - 1]);
        columns = gather(
                Arrays.stream(matrix.columns, 0, matrix.rowStart[halo.owned]).map(local -> halo.globalOf[local]));
        boolean[] pressures = new boolean[lengths.length];
        matrix.pressures.stream().forEach(unknown -> pressures[unknown] = true);
        pinned = matrix.pressures.stream()
                .limit(level.pressureFloats() ? unit : 0)
                .toArray();
        held = new boolean[lengths.length];
        SparseMatrix pattern = new SparseMatrix(lengths.length, rowStart, columns, new double[columns.length]);
        lu = matrix.parts == 1
                ? new SparseLu(pattern, pressures, matrix.vectors.workers())
                : SparseLu.complex(pattern, pressures, matrix.vectors.workers());
        level.resources().memory().requireFactors(lengths.length, lu.estimatedBytes());
        rightHandSide = new double[lengths.length * matrix.parts];
        solution = new double[rightHandSide.length];
    }

    /** Collective. */
    void factorize() {
        double[][] values = Arrays.stream(matrix.values)
                .map(part -> communicator.concatenate(Arrays.copyOf(part, matrix.rowStart[matrix.halo.owned])))
                .toArray(double[][]::new);
        for (int row = 0; row < held.length; row++) {
            held[row] = Arrays.binarySearch(pinned, row) >= 0 || isZero(values[0], row);
        }
        for (int row = 0; row < held.length; row++) {
            for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
                for (int part = 0; (held[row] || held[columns[entry]]) && part < values.length; part++) {
                    values[part][entry] = 0;
                }
                if (columns[entry] == row) {
                    values[0][entry] = held[row] ? 1 : values[0][entry] * AssembledMode.DIAGONAL_GROWTH;
                }
            }
        }
        SparseMatrix real = new SparseMatrix(held.length, rowStart, columns, values[0]);
        Interruption.allowInLocalWork(communicator, () -> {
            if (values.length == 1) {
                lu.factorize(real);
            } else {
                lu.factorize(real, values[1]);
            }
        });
        lu.releaseWorkspace();
    }

    /** Collective. */
    void solve(double[] b, double[] x) {
        int first = matrix.halo.first * matrix.parts;
        Arrays.fill(rightHandSide, 0);
        for (int i = 0; i < matrix.vectors.owned(); i++) {
            rightHandSide[first + i] = held[(first + i) / matrix.parts] ? 0 : b[i];
        }
        communicator.sum(rightHandSide, rightHandSide.length);
        lu.apply(rightHandSide, solution);
        System.arraycopy(solution, first, x, 0, matrix.vectors.owned());
    }

    private boolean isZero(double[] values, int row) {
        return Arrays.stream(values, rowStart[row], rowStart[row + 1]).allMatch(value -> value == 0);
    }

    private int[] gather(IntStream own) {
        return Arrays.stream(communicator.concatenate(own.asDoubleStream().toArray()))
                .mapToInt(number -> (int) number)
                .toArray();
    }
}
