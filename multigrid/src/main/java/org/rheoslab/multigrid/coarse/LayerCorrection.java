package org.rheoslab.multigrid.coarse;

import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.direct.LevelLu;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.smoothing.Relaxation;

/**
 * The step {@code x += R^T (R A R^T)^-1 R (b - A x)}, where {@code R} picks the unknowns of some cells. Each process
 * eliminates those of its own.
 */
final class LayerCorrection implements Relaxation {
    final LevelLu lu;

    private final SlabLevel level;
    private final String description;

    /** Collective. The names of the timers begin with {@code role}, and reports say of which kind the cells are. */
    LayerCorrection(SlabLevel level, Support cells, String role, String kind) {
        this.level = level;
        lu = LevelLu.exact(within(level, cells), role);
        description =
                "sparse LU in " + (long) level.vectors().communicator().sum(cells.count()) + " " + kind + " cells";
    }

    @Override
    public void smooth(double[] b, double[] x, boolean xIsZero) {
        double[] defect = xIsZero ? b : level.defect(b, x);
        level.vectors().distribution().updateGhosts(defect);
        lu.addSolution(defect, x);
    }

    @Override
    public void rebuilt() {
        lu.factorize();
    }

    @Override
    public String describe() {
        return description;
    }

    /** Returns the level with all unknowns fixed but those of some cells. */
    private static SlabLevel within(SlabLevel level, Support cells) {
        Space space = level.space();
        Communicator communicator = level.vectors().communicator();
        double[] counts = new double[space.size()];
        for (int item = 0; item < cells.count(); item++) {
            IntStream.of(cells.restriction(item).unknowns()).forEach(dof -> counts[dof]++);
        }
        space.distribution().sumEverywhere(counts);
        boolean anchored = communicator.any(IntStream.range(0, space.ownedSize())
                .anyMatch(dof -> space.isPressure(dof) && counts[dof] == 0 && !level.isFixed(dof)));
        return SlabLevel.of(
                space,
                level.vectors(),
                level.operator(),
                level.matrix(),
                dof -> counts[dof] == 0 || level.isFixed(dof),
                level.pressureFloats() && !anchored,
                level.resources());
    }
}
