package org.rheoslab.multigrid;

import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.multigrid.coarse.RefinedCells;
import org.rheoslab.multigrid.level.SlabLevel;

/** Chooses which parents of a mesh become levels. Those of a locally refined mesh may shrink too slowly to be worth their cost. */
final class MeshLevels {
    /** A parent with more of the cells may be left out. */
    private static final double SLOW_SHRINKING = 0.4;

    /** The part of the cells that may then lie in boxes whose cells are all two levels finer. */
    private static final double MOST_IN_FULL_BOXES = 0.05;

    private MeshLevels() {}

    /**
     * Returns the mesh of the level below, if there is one. Collective.
     *
     * @param robust whether convergence counts for more than the cost of a cycle
     */
    static @Nullable Mesh below(SlabLevel level, boolean robust) {
        Mesh mesh = level.space().mesh();
        Mesh parent = mesh.parent();
        if (parent == null || !mesh.isLocallyRefined()) {
            return parent;
        } else if (RefinedCells.areFew(level)) {
            while (parent.maxLevel() > 0) {
                parent = Objects.requireNonNull(parent.parent());
            }
            return parent;
        }
        Mesh grandparent = parent.parent();
        boolean slow = parent.partition().globalCellCount()
                > SLOW_SHRINKING * mesh.partition().globalCellCount();
        return slow && !robust && grandparent != null && isThinlyRefined(mesh, grandparent) ? grandparent : parent;
    }

    /**
     * In a layer a few cells thick, as along a wall, the smoother reaches all that a mesh two levels coarser misses. In a wider
     * region it does not.
     */
    private static boolean isThinlyRefined(Mesh mesh, Mesh grandparent) {
        int full = 1 << (2 * mesh.dimension());
        long boxes = IntStream.range(0, grandparent.ownedCellCount())
                .filter(cell -> grandparent.partition().owns(cell)
                        && grandparent.overlaps(cell, mesh).size() == full)
                .count();
        return mesh.partition().communicator().sum((double) boxes * full)
                <= MOST_IN_FULL_BOXES * mesh.partition().globalCellCount();
    }
}
