package org.rheoslab.multigrid.coarse;

import org.rheoslab.multigrid.level.SetUp;
import org.rheoslab.multigrid.level.SlabLevel;

/** The solve that ends a cycle, on its last level. */
@FunctionalInterface
public interface CoarseSolver extends SetUp {
    /** Adds an approximation of {@code A^-1 defect} to {@code x}; it must be zero at fixed unknowns. Collective. */
    void addCorrection(double[] defect, double[] x);

    /** Returns whether the correction leaves nothing to smooth on the level. By default it does. */
    default boolean isExact() {
        return true;
    }

    /** Makes the solver for the last level. */
    @FunctionalInterface
    interface Factory {
        /** Returns a solver for the level, whose operator is first usable when {@link #rebuilt} is called. */
        CoarseSolver create(SlabLevel level);
    }
}
