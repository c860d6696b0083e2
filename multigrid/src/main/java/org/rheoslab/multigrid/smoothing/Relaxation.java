package org.rheoslab.multigrid.smoothing;

import org.rheoslab.multigrid.level.SetUp;

/** One step of an iteration for a level's {@code A x = b}. It must not change {@code b}, nor {@code x} where that is fixed. */
@FunctionalInterface
public interface Relaxation extends SetUp {
    /** Does one step towards {@code A x = b}. {@code xIsZero} says that the defect is {@code b} itself. Collective. */
    void smooth(double[] b, double[] x, boolean xIsZero);
}
