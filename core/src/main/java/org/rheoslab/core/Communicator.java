package org.rheoslab.core;

/** The processes that share a computation. Every reduction goes through here, and all ranks must call it together. */
public interface Communicator {
    /** Returns the communicator of a computation with no other process. */
    static Communicator self() {
        return SingleProcess.INSTANCE;
    }

    /** Returns the number of this process, from 0. */
    int rank();

    /** Returns the number of processes. */
    int size();

    /** Replaces the first {@code count} values by their sums over all processes. */
    void sum(double[] values, int count);

    /** Returns the sum of a value over all processes. */
    default double sum(double value) {
        double[] values = {value};
        sum(values, 1);
        return values[0];
    }

    /** Returns the largest of a value over all processes, or NaN if any has NaN. */
    double max(double value);

    /** Returns every process's values, by rank. Their lengths may differ. */
    double[][] allGather(double[] values);

    /** Returns every process's values, by rank. Their lengths may differ. */
    int[][] allGather(int[] values);

    /** Returns every process's values on rank 0, by rank, and no rows on the other ranks. */
    double[][] gather(double[] values);

    /** Returns a copy of the values of rank 0. Those of the other ranks are ignored. */
    double[] broadcast(double[] values);

    /** Plans messages in which this process sends {@code sendCounts[r]} values to rank {@code r}, for each rank. */
    Exchange newExchange(int[] sendCounts);

    /** Waits until all processes have called this. */
    void barrier();

    /**
     * Ends all processes with an exit status, so that none waits for one that has failed. One rank may call this alone.
     * The communicator of {@link #self} has nobody to end and returns.
     */
    void abort(int status);
}
