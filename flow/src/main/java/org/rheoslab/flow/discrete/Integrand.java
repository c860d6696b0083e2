package org.rheoslab.flow.discrete;

import org.rheoslab.fem.matrixfree.Point;

/** The physics of one {@link Term} at a quadrature point. Both methods record kernels, and are called once. */
interface Integrand {
    int dimension();

    /** Returns the number of values that {@link #remember} stores. */
    default int stateSlots() {
        return ViscousState.slots(dimension());
    }

    /** Returns the number of values of {@link Point#given}. */
    default int givenSlots() {
        return 0;
    }

    /** Returns whether the state begins with a {@link ViscousState}, which the law and the tangent must complete. */
    default boolean isViscous() {
        return true;
    }

    /** Stores, from the trial function, the state about which the term is linearised. */
    default void remember(Point point) {
        ViscousState.remember(point);
    }

    /** Submits the linearised term; see {@link Parameter} for how this gives the residual too. */
    void act(Point point);
}
