package org.rheoslab.multigrid.internal;

import org.rheoslab.multigrid.internal.TimeModes.Mode;

/** The direct solver of one of the {@link TimeModes}. In its vectors the time rows of each spatial unknown are adjacent. */
public interface ModeSolver {
    /** Factorises the mode's system as it is now. */
    void factorize(Mode mode);

    /** Solves it, and may spoil {@code b}. */
    void solve(double[] b, double[] x);
}
