package org.rheoslab.flow;

import org.rheoslab.core.Communicator;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.FlowProblem;

/** All that a simulation's systems have in common, whatever their mesh. The problem has the mesh that was given. */
record Equations(
        FlowProblem problem,
        Schedule schedule,
        Discretization discretization,
        SolverSettings solver,
        Communicator communicator,
        Workers workers,
        Timers timers) {
    /** Returns the system of this problem, or of the same on another mesh. Collective. */
    FlowSystem systemOf(FlowProblem onMesh) {
        return schedule.isSteady()
                ? FlowSystem.steady(onMesh, discretization, solver, communicator, workers, timers)
                : FlowSystem.unsteady(onMesh, discretization, solver, communicator, workers, timers);
    }

    int timeNodes() {
        return schedule.isSteady() ? 1 : discretization.timeDegree() + 1;
    }
}
