package org.rheoslab.multigrid;

/** A way to get from one level to the next coarser one. */
public enum Coarsening {
    /** Halves the velocity degree, down to 2. */
    SPACE_DEGREE,
    /** Halves the degree in time, down to 0. */
    TIME_DEGREE,
    /** Undoes one refinement of the mesh. */
    MESH
}
