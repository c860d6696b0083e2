package org.rheoslab.cli.study;

import java.io.IOException;

/** One experiment of the paper. */
interface Study {
    default boolean takesRanks() {
        return false;
    }

    /** Computes the rows that the folder lacks, then draws the charts from all rows. */
    void run(Scope scope) throws IOException;

    default int usualMostCells() {
        return 256;
    }

    default int usualMostCellsCompared() {
        return 4096;
    }
}
