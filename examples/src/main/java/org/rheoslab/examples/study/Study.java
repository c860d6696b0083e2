package org.rheoslab.examples.study;

import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** One experiment of the paper. */
public interface Study {
    /** Returns the studies by their names. */
    static SortedMap<String, Study> all() {
        return Collections.unmodifiableSortedMap(new TreeMap<>(Map.of(
                "convergence",
                new ConvergenceStudy(),
                "iterations",
                new IterationStudy(),
                "profile",
                new ProfileStudy(),
                "cylinder",
                new CylinderStudy(),
                "refinement",
                new RefinementStudy(),
                "scaling",
                new ScalingStudy())));
    }

    /** Returns whether it can run on several MPI ranks. */
    default boolean takesRanks() {
        return false;
    }

    /** Computes the rows that the folder lacks, then draws the charts from all rows. */
    void run(Scope scope) throws IOException;

    /** Returns the default of {@link Scope#mostCells}. */
    default int usualMostCells() {
        return 256;
    }

    /** Returns the default of {@link Scope#mostCellsCompared}. */
    default int usualMostCellsCompared() {
        return 4096;
    }
}
