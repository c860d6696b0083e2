package org.rheoslab.multigrid.coarse;

import java.util.Arrays;
import java.util.BitSet;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.Require;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.Workers;
import org.rheoslab.multigrid.direct.SparseLu;
import org.rheoslab.multigrid.internal.ModeSolver;
import org.rheoslab.multigrid.internal.TimeModes.Mode;
import org.rheoslab.multigrid.level.SlabLevel;

/** The solver of one time mode of {@link CoarseMatrices}, which every process holds whole. */
final class AssembledMode implements ModeSolver {
    /** Hats with their radial velocities can be linearly dependent. The system stays consistent, so this does no harm. */
    static final double DIAGONAL_GROWTH = 1 + 1e-12;

    /** Every rank holds the whole solver, so a large one keeps nothing but its factors between rebuilds. */
    private static final long LARGE_BYTES = 64 << 20;

    private final CoarseMatrices spatial;
    private final int functions;
    private final BitSet held;
    private final boolean redundant;
    private final int blocks;
    private final SparseMatrix pattern;
    private final double[][] values;
    private final Communicator communicator;
    private final SparseLu lu;

    AssembledMode(SlabLevel level, CoarseMatrices spatial, CoarseBasis basis, Mode shape) {
        Workers workers = level.vectors().workers();
        this.spatial = spatial;
        functions = basis.size();
        held = basis.held();
        redundant = !basis.isWhole();
        blocks = shape.blocks();
        int entries = Require.arrayLength("the coarse matrix", (long) spatial.columns.length * blocks * blocks);
        values = new double[shape.parts()][entries];
        pattern = blocks == 1 ? new SparseMatrix(functions, spatial.rowStart, spatial.columns, values[0]) : expand();
        boolean[] zeroDiagonal = new boolean[functions * blocks];
        for (int row = 0; row < zeroDiagonal.length; row++) {
            zeroDiagonal[row] = basis.pressures().get(row / blocks) && !held.get(row / blocks);
        }
        communicator = level.vectors().communicator();
        SparseLu[] analysed = new SparseLu[1];
        Interruption.allowInLocalWork(
                communicator,
                () -> analysed[0] = shape.parts() == 1
                        ? new SparseLu(pattern, zeroDiagonal, workers)
                        : SparseLu.complex(pattern, zeroDiagonal, workers));
        lu = analysed[0];
        level.resources().memory().requireFactors(functions, lu.estimatedBytes());
    }

    @Override
    public void factorize(Mode mode) {
        for (int part = 0; part < values.length; part++) {
            Arrays.fill(values[part], 0);
            for (int term = 0; term < spatial.values.length; term++) {
                add(mode.factors()[part][term], spatial.values[term], values[part]);
            }
        }
        int[] start = pattern.rowStart();
        for (int row = 0; row < pattern.rowCount(); row++) {
            int diagonal = Arrays.binarySearch(pattern.columns(), start[row], start[row + 1], row);
            values[0][diagonal] = held.get(row / blocks) ? 1 : values[0][diagonal] * (redundant ? DIAGONAL_GROWTH : 1);
        }
        Interruption.allowInLocalWork(communicator, () -> {
            if (values.length == 1) {
                lu.factorize(pattern);
            } else {
                lu.factorize(pattern, values[1]);
            }
        });
        if (lu.estimatedBytes() > LARGE_BYTES) {
            lu.releaseWorkspace();
        }
    }

    @Override
    public void solve(double[] b, double[] x) {
        lu.apply(b, x);
    }

    private void add(double[][] time, double[] space, double[] target) {
        for (int i = 0; i < blocks; i++) {
            for (int j = 0; j < blocks; j++) {
                double factor = time[i][j];
                for (int row = 0; factor != 0 && row < functions; row++) {
                    int at = pattern.rowStart()[row * blocks + i] + j;
                    for (int entry = spatial.rowStart[row]; entry < spatial.rowStart[row + 1]; entry++, at += blocks) {
                        target[at] += factor * space[entry];
                    }
                }
            }
        }
    }

    private SparseMatrix expand() {
        int[] rowStart = new int[functions * blocks + 1];
        int[] columns = new int[values[0].length];
        for (int row = 0, at = 0; row < functions * blocks; row++) {
            int end = spatial.rowStart[row / blocks + 1] * blocks;
            for (int entry = spatial.rowStart[row / blocks] * blocks; entry < end; entry++) {
                columns[at++] = spatial.columns[entry / blocks] * blocks + entry % blocks;
            }
            rowStart[row + 1] = at;
        }
        return new SparseMatrix(functions * blocks, rowStart, columns, values[0]);
    }
}
