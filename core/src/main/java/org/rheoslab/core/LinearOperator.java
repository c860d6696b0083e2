package org.rheoslab.core;

/** A square linear map. Solvers and preconditioners are operators too, so they nest. */
public interface LinearOperator {
    /** Returns the length of the vectors that {@link #apply} takes. */
    int size();

    /** Overwrites {@code y} with {@code A x}; the two must not be the same array. */
    void apply(double[] x, double[] y);
}
