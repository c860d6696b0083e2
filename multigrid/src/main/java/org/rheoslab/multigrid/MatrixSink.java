package org.rheoslab.multigrid;

import org.rheoslab.fem.matrixfree.LocalMatrices;

/**
 * Takes the local matrices of a level as a {@link MatrixSweep} makes them. Each part of the sweep fills its own share
 * of the sink, and gets the items that this share needs in the order of their cells.
 */
interface MatrixSink {
    /** Begins a part's share. */
    void begin(int part);

    /** Returns whether the part's share needs an item. The answer must be the same in every sweep. */
    boolean needs(int part, LocalMatrices set, int item);

    /** Takes an item's matrix, {@code [row][column]}, and its unknowns. */
    void add(int part, int term, LocalMatrices set, int item, int[] dofs, double[] matrix);

    /** Ends a part's share. */
    default void end(int part) {}
}
