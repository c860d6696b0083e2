package org.rheoslab.multigrid;

/** The prolongation {@code P} from a coarse level to a fine one, and the restriction {@code P^T}. */
interface Transfer {
    /** Adds {@code P coarse} to {@code fine}. */
    void prolongAndAdd(double[] coarse, double[] fine);

    /** Overwrites {@code coarse} with {@code P^T fine}. */
    void restrict(double[] fine, double[] coarse);
}
