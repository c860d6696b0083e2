package org.rheoslab.flow.adapt;

import java.util.List;

/**
 * How the mesh of a run has changed, with what came before its checkpoint if it was resumed.
 *
 * @param entries one for each step after which the error was estimated, in order; none if the run does not adapt
 * @param changes the number of times that the run has gone to another mesh
 * @param summedUnknowns the unknowns of all steps, added up; a step that was solved again on another mesh counts each time
 */
public record MeshHistory(List<Entry> entries, int changes, long summedUnknowns) {
    /** Copies the list. */
    public MeshHistory {
        entries = List.copyOf(entries);
    }

    /**
     * A step's mesh and its estimated error.
     *
     * @param step the step's number
     * @param time the time at which it ends
     * @param cells the number of cells that it was solved on
     * @param unknowns its unknowns over all time nodes, without those at hanging nodes
     * @param error the relative error that was compared with the tolerance
     */
    public record Entry(int step, double time, int cells, long unknowns, double error) {}
}
