package org.rheoslab.multigrid;

/** Where the Jacobian's coefficients are frozen over the time step, which halves the memory and the set-up. */
public enum Surrogate {
    /** Nowhere: exact patches and exact Galerkin levels. */
    NONE,
    /** In the finest patches only, at the Radau mean of the nodes: the step's midpoint, up to {@code O(tau^2)}. */
    FINEST_PATCHES,
    /**
     * In all patches and coarse operators, at the plain mean of the nodes. No node's viscosity can then exceed the frozen
     * one by more than the number of nodes, which keeps the smoother stable where it leaps within a step.
     */
    ALL_LEVELS
}
