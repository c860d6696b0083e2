package org.rheoslab.multigrid.level;

import org.rheoslab.core.Communicator;
import org.rheoslab.core.Distribution;
import org.rheoslab.core.Require;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.fem.space.Space;

/** The prolongation {@code P} from a coarse level to a fine one, and the restriction {@code P^T}. Both are collective. */
public interface Transfer {
    /** Adds {@code P coarse} to {@code fine}. */
    void prolongAndAdd(double[] coarse, double[] fine);

    /** Overwrites {@code coarse} with {@code P^T fine}. */
    void restrict(double[] fine, double[] coarse);

    /**
     * Returns the transfer that applies one spatial prolongation at every time node.
     *
     * @param prolongation a row for each unknown of the fine level, empty where that is fixed
     */
    static Transfer inSpace(SlabLevel fine, Space coarse, SparseMatrix prolongation) {
        Require.inRange("the prolongation's columns", prolongation.columnCount(), coarse.size(), coarse.size());
        Distribution shared = coarse.distribution().interleaved(fine.timeNodes());
        return new SpaceTransfer(fine, prolongation, shared::collectGhosts, shared::updateGhosts);
    }

    /** Does as {@link #inSpace}, for coarse functions of which every process has all coefficients. */
    static Transfer toReplicated(SlabLevel fine, SparseMatrix prolongation) {
        Communicator communicator = fine.vectors().communicator();
        return new SpaceTransfer(fine, prolongation, sum -> communicator.sum(sum, sum.length), whole -> {});
    }
}
