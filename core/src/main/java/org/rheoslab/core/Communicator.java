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

    /** Returns the largest of a value over all processes. */
    double max(double value);
}
