package org.rheoslab.multigrid.coarse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.multigrid.internal.TimeModes;
import org.rheoslab.multigrid.internal.TimeModes.Mode;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.SlabLevel;

/** The inverse of {@code P^T A P}, for a level's {@code A} and a {@link CoarseBasis}, mode by mode in time. */
final class ModalInverse implements LinearOperator {
    private final KroneckerSum matrix;
    private final TimeModes planned;
    private final int nodes;
    private final int functions;
    private final BitSet held;
    private final List<ModeSolver> solvers;
    private List<Mode> modes;
    private double[][] intoModes = {};
    private double[][] outOfModes = {};

    ModalInverse(SlabLevel level, CoarseBasis basis, CoarseMatrices matrices) {
        matrix = level.matrix();
        nodes = level.timeNodes();
        functions = basis.size();
        held = basis.held();
        planned = TimeModes.of(matrix);
        modes = planned.modes();
        solvers = modes.stream()
                .map(mode -> new ModeSolver(level, matrices, basis, mode))
                .toList();
    }

    void factorize() {
        TimeModes time = planned.renewed(matrix);
        modes = time.modes();
        intoModes = time.in().getData();
        outOfModes = time.out().getData();
        for (int m = 0; m < solvers.size(); m++) {
            solvers.get(m).factorize(modes.get(m));
        }
    }

    @Override
    public int size() {
        return functions * nodes;
    }

    @Override
    public void apply(double[] b, double[] x) {
        Arrays.fill(x, 0, size(), 0);
        for (int m = 0; m < solvers.size(); m++) {
            ModeSolver solver = solvers.get(m);
            int first = modes.get(m).firstRow();
            int rows = modes.get(m).parts() * modes.get(m).blocks();
            Arrays.fill(solver.rightHandSide, 0);
            for (int i = 0; i < rows * nodes; i++) {
                addScaled(
                        intoModes[first + i / nodes][i % nodes],
                        b,
                        i % nodes,
                        nodes,
                        solver.rightHandSide,
                        i / nodes,
                        rows);
            }
            solver.solve();
            for (int i = 0; i < rows * nodes; i++) {
                addScaled(
                        outOfModes[i % nodes][first + i / nodes],
                        solver.solution,
                        i / nodes,
                        rows,
                        x,
                        i % nodes,
                        nodes);
            }
        }
    }

    /** Adds a multiple of one time row to another, at the unknowns that are not held. */
    private void addScaled(
            double factor, double[] from, int fromRow, int fromRows, double[] to, int toRow, int toRows) {
        for (int dof = 0; dof < functions; dof++) {
            if (!held.get(dof)) {
                to[dof * toRows + toRow] += factor * from[dof * fromRows + fromRow];
            }
        }
    }
}
