package org.rheoslab.timedg;

import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Workers;

/** Gives the equations of each time step, as {@link RadauBasis} states them. */
public interface SlabSystem {
    /** Returns the DG equations of any spatial operator. */
    static SlabSystem of(SpatialOperator operator, RadauBasis basis) {
        return new OperatorSlabSystem(operator, basis);
    }

    /** Returns the basis in time. */
    RadauBasis basis();

    /**
     * Returns the equations for the slab vector of a step. They are needed only until the next call.
     *
     * @param step the interval of time
     * @param previous the spatial vector with which the step before ended; not to be changed
     */
    NonlinearProblem problem(TimeStep step, double[] previous);

    /** Learns that the last problem's solution was kept. A system with memory saves it here. */
    default void slabAccepted(Slab slab) {}

    /** Learns that the last problem's solution was thrown away. A system with memory restores it here. */
    default void slabRejected() {}

    /** Returns the threads that may share the marcher's own work on vectors. */
    default Workers workers() {
        return Workers.serial();
    }
}
