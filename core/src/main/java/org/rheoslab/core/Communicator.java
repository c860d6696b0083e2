package org.rheoslab.core;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The processes, called ranks, that share a computation. All ranks must call each method that communicates, in the same
 * order; such a call is <em>collective</em>.
 */
public interface Communicator {
    /** Returns the communicator of a computation with no other process. */
    static Communicator self() {
        return SingleProcess.INSTANCE;
    }

    /**
     * Returns all processes that a launcher started with this one, if a {@link Provider} such as {@code rheoslab-mpi} is
     * on the class path and finds any; otherwise {@link #self}.
     */
    static Communicator world() {
        return World.get();
    }

    /** Returns the number of this process, from 0. */
    int rank();

    /** Returns the number of processes. */
    int size();

    /** Returns how many threads this process can run without taking processors from other ranks. */
    default int processors() {
        return Runtime.getRuntime().availableProcessors();
    }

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

    /** Returns whether a condition holds on any process. Ranks that branch on it stay together. */
    default boolean any(boolean condition) {
        return sum(condition ? 1 : 0) > 0;
    }

    /** Waits until all processes have called this. */
    default void barrier() {
        sum(0);
    }

    /** Returns where each rank's share begins when the shares are laid end to end, and last their total length. */
    default long[] starts(int share) {
        double[] shares = new double[size()];
        shares[rank()] = share;
        sum(shares, shares.length);
        long[] starts = new long[shares.length + 1];
        Arrays.setAll(starts, rank -> rank == 0 ? 0 : starts[rank - 1] + (long) shares[rank - 1]);
        return starts;
    }

    /** Returns the values of all processes, joined in the order of the ranks. Their lengths may differ. */
    default double[] concatenate(double[] values) {
        long[] starts = starts(values.length);
        double[] all = new double[Require.arrayLength("the values of all ranks", starts[size()])];
        System.arraycopy(values, 0, all, (int) starts[rank()], values.length);
        sum(all, all.length);
        return all;
    }

    /** Returns a copy of the values of rank 0. Those of the other ranks are ignored. */
    default double[] broadcast(double... values) {
        return concatenate(rank() == 0 ? values : new double[0]);
    }

    /** Sends {@code outgoing[r]} to each rank {@code r}, and returns what each sent here. */
    default double[][] allToAll(double[][] outgoing) {
        int[] ones = IntStream.range(0, size()).map(rank -> 1).toArray();
        int[] sendCounts = Arrays.stream(outgoing).mapToInt(part -> part.length).toArray();
        double[] announced = new double[size()];
        newExchange(ones, ones).run(Arrays.stream(sendCounts).asDoubleStream().toArray(), announced);
        int[] receiveCounts =
                Arrays.stream(announced).mapToInt(count -> (int) count).toArray();
        double[] joined = new double[Arrays.stream(receiveCounts).sum()];
        newExchange(sendCounts, receiveCounts)
                .run(Arrays.stream(outgoing).flatMapToDouble(Arrays::stream).toArray(), joined);
        double[][] incoming = new double[size()][];
        for (int rank = 0, at = 0; rank < size(); at += receiveCounts[rank++]) {
            incoming[rank] = Arrays.copyOfRange(joined, at, at + receiveCounts[rank]);
        }
        return incoming;
    }

    /**
     * Plans messages in which this process sends {@code sendCounts[r]} values to rank {@code r}, and gets {@code
     * receiveCounts[r]} from it. Planning does not communicate.
     */
    Exchange newExchange(int[] sendCounts, int[] receiveCounts);

    /** A source of {@link #world}, found by {@link java.util.ServiceLoader}. */
    @FunctionalInterface
    interface Provider {
        /** Joins the processes that were started with this one; returns {@link #self} if there are none. */
        Communicator join();
    }
}
