package org.rheoslab.flow;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.result.ErrorEstimate;
import org.rheoslab.flow.result.FlowSolution;

/** Decides, from the step that has been solved, on which mesh the next is. All processes make the same calls. */
interface MeshControl {
    /** The control of a run that keeps its mesh. */
    MeshControl FIXED = (step, system, solution) -> {};

    /**
     * Looks at a solved step, before the observers do. It is called again for a step that has been restored, and for a first
     * time step that has been solved again; the later call takes the place of the earlier one.
     */
    void look(int step, FlowSystem system, FlowSolution solution);

    /** Returns the whole mesh for the step after the one last looked at, if it is another. Without one a steady run has ended. */
    default Optional<Mesh> nextMesh() {
        return Optional.empty();
    }

    /** Returns the relative error of the step last looked at, if it was estimated and compared with a tolerance. */
    default OptionalDouble error() {
        return OptionalDouble.empty();
    }

    /** Returns the estimates of the step last looked at, by column. */
    default Map<String, ErrorEstimate> estimates() {
        return Map.of();
    }

    default List<Warning> warnings() {
        return List.of();
    }

    /** Adds what the control remembers of earlier steps. */
    default Checkpoint annotate(Checkpoint checkpoint) {
        return checkpoint;
    }

    /** Takes that from a checkpoint, which may have none of it. */
    default void restore(Checkpoint checkpoint) {}
}
