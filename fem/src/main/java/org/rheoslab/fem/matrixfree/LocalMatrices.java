package org.rheoslab.fem.matrixfree;

/**
 * A spatial matrix given as a sum of small dense ones, one for each item of a support. They are made a batch at a time,
 * so the whole need never be stored.
 */
public interface LocalMatrices {
    /** Returns the items, whose {@link Support#dofs} number the rows and columns. */
    Support support();

    /** Returns whether each matrix has a row per node only, and acts on every velocity component. */
    boolean isPerComponent();

    /** Returns the number of rows and of columns. */
    default int size() {
        return isPerComponent() ? support().nodes() : support().unknowns();
    }

    /**
     * Returns the matrices of a batch as {@code [row][column][lane]}, either in {@code room} or in an array that the
     * caller must not change.
     */
    double[] matrices(int batch, Workspace workspace, double[] room);
}
