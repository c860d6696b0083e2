package org.rheoslab.multigrid;

/** Where the Jacobian's coefficients are frozen over the time step, which halves the memory and the set-up. */
public enum Surrogate {
    /** Nowhere: exact patches and exact Galerkin levels. */
    NONE,
    /** In the finest patches only. */
    FINEST_PATCHES,
    /** In all patches and coarse operators. */
    ALL_LEVELS
}
