package org.rheoslab.core;

/** A system {@code F(u) = 0}. Newton's method solves {@code J d = -F(u)} and moves to {@code u + length d}. */
public interface NonlinearProblem {
    /** Returns the space of {@code u} and {@code F(u)}. */
    VectorSpace space();

    /** Overwrites {@code r} with {@code F(u)}. Leaves the last linearisation as it is. */
    void residual(double[] u, double[] r);

    /**
     * Returns {@code J}, the derivative of {@code F} at {@code u} or a stand-in for it. Later changes to {@code u} do
     * not affect the result, which stays valid until the next call of this method or of {@link #stepAccepted}.
     */
    LinearOperator linearizeAt(double[] u);

    /**
     * Says that the iteration has moved to {@code u} by a step of the given length. Called after every step, the last
     * one included, so that a linearisation with a memory can bring it up to date.
     */
    default void stepAccepted(double[] u, double length) {}

    /**
     * Returns how much an update that led to {@code u} changed the solution, as a part of the solution's own size, in the
     * field that changed most. Newton's method estimates the remaining error from it. By default it is unknown, and infinite.
     */
    default double relativeChange(double[] update, double[] u) {
        return Double.POSITIVE_INFINITY;
    }
}
