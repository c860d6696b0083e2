package org.rheoslab.multigrid.smoothing;

import java.util.List;
import java.util.function.Function;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * Chooses the patches of a level.
 *
 * <p>Patches are inverted without pivoting, velocities first. So each needs enough velocities for its pressures, as it has
 * if it holds whole cells. Patches that follow the order of the mesh keep the set-up's memory small.
 */
@FunctionalInterface
public interface PatchRule {
    /**
     * Returns the spatial unknowns of each patch that this process solves for, in any order. Fixed unknowns and repeats
     * are dropped, a constrained one stands for its masters, and one component stands for its whole node. Collective.
     */
    List<int[]> patches(SlabLevel level);

    /** Returns the rule with all unknowns of one cell in each patch. */
    static PatchRule cells() {
        return CellPatches.Named.CELLS;
    }

    /** Returns the rule whose patches are the cells round each vertex, as in {@link #ofCells}. */
    static PatchRule vertexStars() {
        return CellPatches.Named.VERTEX_STARS;
    }

    /**
     * Returns the rule whose patches hold the velocities of a group of cells, and the pressures that live on those cells
     * alone.
     *
     * @param groups gives the groups in a level's space. Each process keeps those whose first cell it owns, and has all
     *     cells that touch its own
     */
    static PatchRule ofCells(Function<Space, List<int[]>> groups) {
        return level -> CellPatches.ofOwnedGroups(level.space(), groups.apply(level.space()));
    }
}
