package org.rheoslab.multigrid.level;

import java.util.Optional;
import org.rheoslab.fem.matrixfree.LocalMatrices;

/**
 * Takes the local matrices of a level as they are made. At each rebuild one sweep over the mesh serves all sinks of a
 * matrix. Each thread of the sweep is a <em>part</em>, and gets the items that it needs in the order of their cells,
 * unless a sink asks for {@linkplain #turnsOfCells another}.
 */
public interface MatrixSink {
    /** Returns the matrix whose summands this takes. */
    KroneckerSum source();

    /** Returns whether a part needs an item, which must never change. By default the calling thread needs all. */
    default boolean needs(int part, LocalMatrices set, int item) {
        return part == 0;
    }

    /**
     * Returns whether the matrices are to come with their constraints applied, as by default. Otherwise their rows are the
     * items' own entries.
     */
    default boolean takesCondensed() {
        return true;
    }

    /** Returns a number for each owned cell, if this sink holds less memory when the cells come about in that order. */
    default Optional<int[]> turnsOfCells() {
        return Optional.empty();
    }

    /** Begins a sweep, on the calling thread. It may be collective. */
    default void begin() {}

    /** Begins a part's share of a sweep, on its own thread. */
    default void beginPart(int part) {}

    /** Takes a matrix. Its arrays must not be changed, and do not outlast the call. */
    void add(int part, LocalMatrix matrix);

    /** Ends a sweep, on the calling thread. It may be collective. */
    default void end() {}

    /** Returns the name under which timers and reports give this sink's time. */
    default String stage() {
        return "other sinks";
    }
}
