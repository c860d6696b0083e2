package org.rheoslab.flow;

import java.io.IOException;

/** Sees each step once it is solved, on the thread that runs the simulation. */
@FunctionalInterface
public interface StepObserver {
    /** Takes note of a step. An exception ends the run; an {@code IOException} comes out as an unchecked one. */
    void stepEnded(FlowStep step) throws IOException;
}
