package org.rheoslab.fem.matrixfree;

/** A summand of an operator that works batch by batch. */
public interface BatchTerm {
    /** Returns the number of batches. */
    int batchCount();

    /** Adds one batch's share of the term at {@code x}, through {@link BatchIndices#scatterAdd}. */
    void add(int batch, double[] x, Workspace workspace);
}
