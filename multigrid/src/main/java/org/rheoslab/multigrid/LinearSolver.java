package org.rheoslab.multigrid;

/** What preconditions the linear systems. */
public enum LinearSolver {
    /** Whichever of the others should be faster by the counts of its operations, if it fits into the memory. */
    AUTO,

    /** A V-cycle, whose time and memory grow in proportion to the unknowns. */
    MULTIGRID,

    /** A sparse LU of the whole system, which is kept for as long as it serves. */
    DIRECT
}
