package org.rheoslab.fem.matrixfree;

/**
 * A summand of an operator that works batch by batch.
 *
 * @deprecated Plumbing of the cell loop. State the integral as a {@link org.rheoslab.fem.form.Term}, and apply it with
 *     a {@link org.rheoslab.fem.form.WeakForm}.
 */
@Deprecated
public interface BatchTerm {
    /** Returns the number of batches. */
    int batchCount();

    /** Returns where along the mesh a batch lies, ascending from 0 to below 1. It decides which thread gets the batch. */
    default double position(int batch) {
        return (double) batch / batchCount();
    }

    /** Returns a bound on the vector entries that a batch reads and adds to. One that needs no ghost need not wait for them. */
    default int highestEntry(int batch) {
        return Integer.MAX_VALUE;
    }

    /** Adds one batch's share of the term at {@code x}, through {@link BatchIndices#scatterAdd}. */
    void add(int batch, double[] x, Workspace workspace);
}
