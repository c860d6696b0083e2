package org.rheoslab.multigrid.coarse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * The functions in which the coarsest level is solved directly, by every process alike. A zero function keeps its place,
 * and is held at zero.
 *
 * @param prolongation each column is a function, in this process's unknowns of the level
 * @param isWhole whether each function is one of the level's own
 * @param blockSize so many consecutive functions are treated as having one support
 * @param pressures which functions are pressures
 * @param held which functions are zero
 */
record CoarseBasis(SparseMatrix prolongation, boolean isWhole, int blockSize, BitSet pressures, BitSet held) {
    /** Returns the basis of the given functions. Collective. */
    static CoarseBasis of(
            SlabLevel level, SparseMatrix prolongation, boolean isWhole, int blockSize, BitSet pressures) {
        double[] sizes = new double[prolongation.columnCount()];
        for (int entry = 0; entry < prolongation.values().length; entry++) {
            sizes[prolongation.columns()[entry]] += Math.abs(prolongation.values()[entry]);
        }
        level.vectors().communicator().sum(sizes, sizes.length);
        return new CoarseBasis(prolongation, isWhole, blockSize, pressures, where(sizes, 0));
    }

    /** Returns all free unknowns of a level. A floating pressure loses one. Collective. */
    static CoarseBasis whole(SlabLevel level) {
        Space space = level.space();
        Communicator communicator = level.vectors().communicator();
        long[] starts = communicator.starts(space.ownedSize());
        double[] function = new double[space.size()];
        Arrays.setAll(function, dof -> (double) starts[communicator.rank()] + dof);
        space.distribution().updateGhosts(function);
        BitSet pressures = where(
                communicator.concatenate(IntStream.range(0, space.ownedSize())
                        .mapToDouble(dof -> space.isPressure(dof) && !level.isFixed(dof) ? 1 : 0)
                        .toArray()),
                1);
        int pinned = level.pressureFloats() ? pressures.nextSetBit(0) : -1;
        SparseMatrix.Builder selection = new SparseMatrix.Builder((int) starts[communicator.size()]);
        for (int dof = 0; dof < space.size(); dof++) {
            if (!level.isFixed(dof) && function[dof] != pinned) {
                selection.add((int) function[dof], 1);
            }
            selection.endRow();
        }
        return of(level, selection.build(), true, 1, pressures);
    }

    int size() {
        return prolongation.columnCount();
    }

    private static BitSet where(double[] values, double value) {
        BitSet places = new BitSet();
        IntStream.range(0, values.length).filter(i -> values[i] == value).forEach(places::set);
        return places;
    }
}
