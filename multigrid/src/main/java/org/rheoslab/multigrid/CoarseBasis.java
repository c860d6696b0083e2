package org.rheoslab.multigrid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.fem.space.Space;

/**
 * The functions in which the coarsest level is solved directly. A zero function keeps its place, and is held at zero.
 *
 * @param prolongation each column is a function, in the level's unknowns
 * @param blockSize so many consecutive functions are treated as having one support
 * @param pressures which functions are pressures
 */
record CoarseBasis(SparseMatrix prolongation, int blockSize, boolean[] pressures) {
    /** Returns all free unknowns of a level. A floating pressure loses one. */
    static CoarseBasis whole(Level level, boolean pressureFloats) {
        Space space = level.space();
        int pinned = pressureFloats ? space.pressureDof(0, 0) : -1;
        SparseMatrix.Builder identity = new SparseMatrix.Builder(space.size());
        boolean[] pressures = new boolean[space.size()];
        for (int dof = 0; dof < space.size(); dof++) {
            pressures[dof] = space.isPressure(dof);
            if (!level.isFixed(dof) && dof != pinned) {
                identity.add(dof, 1);
            }
            identity.endRow();
        }
        return new CoarseBasis(identity.build(), 1, pressures);
    }

    int size() {
        return pressures.length;
    }

    /** Returns whether the functions are the level's own. */
    boolean isWhole() {
        return size() == prolongation.rowCount() && blockSize == 1;
    }

    /** Returns which functions are zero. */
    boolean[] held() {
        boolean[] held = new boolean[size()];
        Arrays.fill(held, true);
        IntStream.range(0, prolongation.values().length)
                .filter(entry -> prolongation.values()[entry] != 0)
                .forEach(entry -> held[prolongation.columns()[entry]] = false);
        return held;
    }
}
