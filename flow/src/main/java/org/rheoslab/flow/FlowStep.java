package org.rheoslab.flow;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rheoslab.flow.discrete.Attempts;
import org.rheoslab.flow.result.FlowSolution;

/**
 * A step that has been solved. A steady run has one, at time 0, or one for each mesh if it adapts.
 *
 * @param number the step's number, from 1
 * @param solution the flow during the step
 * @param quantities the simulation's quantities at the end of the step, by column, in order
 * @param attempts the reports of the solves that the step cost
 * @param isLast whether the step reaches the end time
 */
public record FlowStep(
        int number, FlowSolution solution, Map<String, Double> quantities, Attempts attempts, boolean isLast) {
    /** Copies the map. */
    public FlowStep {
        quantities = Collections.unmodifiableMap(new LinkedHashMap<>(quantities));
    }

    /** Returns the time at which the step ends. */
    public double time() {
        return solution.endTime();
    }

    /** Returns the nonlinear iterations of all the step's solves. */
    public int nonlinearIterations() {
        return attempts.nonlinearIterations();
    }

    /** Returns the FGMRES iterations, and so the V-cycles, of all the step's solves. */
    public int linearIterations() {
        return attempts.linearIterations();
    }

    /** Returns why each attempt that was dropped was dropped. */
    public List<String> retries() {
        return attempts.retries();
    }
}
