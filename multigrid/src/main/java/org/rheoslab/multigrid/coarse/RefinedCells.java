package org.rheoslab.multigrid.coarse;

import java.util.Arrays;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.smoothing.Relaxation;

/**
 * Solves directly for the unknowns of the refined cells, where most cells are unrefined.
 *
 * <p>Each parent of such a mesh is nearly as large as the mesh, and would cost as much to smooth. With this solve the next
 * level can be the unrefined mesh, however many levels lie between, and it needs no smoother of its own.
 */
public final class RefinedCells {
    private static final double LARGEST_PART = 1.0 / 3;

    /** By dimension, for one time node. */
    private static final int[] MOST_UNKNOWNS = {0, 0, 30_000, 10_000};

    private RefinedCells() {}

    /** Returns whether a level has refined cells, and so few that their direct solve costs less than their parents would. */
    public static boolean areFew(SlabLevel level) {
        Mesh mesh = level.space().mesh();
        if (!mesh.isLocallyRefined()) {
            return false;
        }
        double part = (double) Arrays.stream(mesh.levels())
                        .filter(halvings -> halvings > 0)
                        .count()
                / mesh.partition().globalCellCount();
        return part <= LARGEST_PART
                && part * level.space().freeUnknowns() * level.timeNodes() <= MOST_UNKNOWNS[mesh.dimension()];
    }

    /** Returns the direct solve in a level's refined cells. Collective. */
    public static Relaxation correction(SlabLevel level) {
        Support cells =
                Support.cells(level.space(), cell -> level.space().mesh().level(cell) > 0);
        return new LayerCorrection(level, cells, "refined-cell", "refined");
    }
}
