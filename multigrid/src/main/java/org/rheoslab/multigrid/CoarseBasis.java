package org.rheoslab.multigrid;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.fem.space.Space;

/**
 * The functions in which the coarsest level is solved directly, by every process alike. A zero function keeps its place,
 * and is held at zero.
 *
 * @param prolongation each column is a function, in this process's unknowns of the level
 * @param isWhole whether the functions are the level's own
 * @param blockSize so many consecutive functions are treated as having one support
 * @param pressures which functions are pressures
 * @param held which functions are zero
 */
record CoarseBasis(SparseMatrix prolongation, boolean isWhole, int blockSize, BitSet pressures, BitSet held) {
    /** Returns the basis of the given functions. Collective. */
    static CoarseBasis of(Level level, SparseMatrix prolongation, boolean isWhole, int blockSize, BitSet pressures) {
        double[] sizes = new double[prolongation.columnCount()];
        for (int entry = 0; entry < prolongation.values().length; entry++) {
            sizes[prolongation.columns()[entry]] += Math.abs(prolongation.values()[entry]);
        }
        level.vectors().communicator().sum(sizes, sizes.length);
        return new CoarseBasis(prolongation, isWhole, blockSize, pressures, where(sizes, 0));
    }

    /** Returns all free unknowns of a level. A floating pressure loses one. Collective. */
    static CoarseBasis whole(Level level, boolean pressureFloats) {
        Space space = level.space();
        Communicator communicator = level.vectors().communicator();
        long pinned = pressureFloats ? (long) communicator.broadcast(space.pressureDof(0, 0))[0] : -1;
        long[] global = space.distribution().globalIndices();
        SparseMatrix.Builder identity =
                new SparseMatrix.Builder((int) space.distribution().globalSize());
        for (int dof = 0; dof < space.size(); dof++) {
            if (!level.isFixed(dof) && global[dof] != pinned) {
                identity.add((int) global[dof], 1);
            }
            identity.endRow();
        }
        double[] pressures = communicator.concatenate(IntStream.range(0, space.ownedSize())
                .mapToDouble(dof -> space.isPressure(dof) ? 1 : 0)
                .toArray());
        return of(level, identity.build(), true, 1, where(pressures, 1));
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
