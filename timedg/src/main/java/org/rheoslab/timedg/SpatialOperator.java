package org.rheoslab.timedg;

import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.VectorSpace;

/** The system {@code M u' + F(t, u) = 0}. The constant matrix {@code M} may be singular, as under a constraint. */
public interface SpatialOperator {
    /** Returns the space of {@code u}. */
    VectorSpace space();

    /** Overwrites {@code y} with {@code M x}. */
    void applyMass(double[] x, double[] y);

    /** Overwrites {@code r} with {@code F(time, u)}. */
    void residual(double time, double[] u, double[] r);

    /**
     * Returns the derivative of {@code F} by {@code u}. The results for all nodes of a step are in use at once, so a
     * call must leave earlier results valid. The result may keep {@code u}, which stays unchanged while it is in use.
     */
    LinearOperator linearizeAt(double time, double[] u);
}
