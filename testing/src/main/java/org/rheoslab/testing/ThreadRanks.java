package org.rheoslab.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Exchange;

/** A stand-in for MPI in which each rank is a thread, so that a test needs no processes. */
public final class ThreadRanks implements Communicator {
    private final int rank;
    /** By sender, then by receiver. */
    private final List<List<BlockingQueue<double[]>>> mail;

    private ThreadRanks(int rank, List<List<BlockingQueue<double[]>>> mail) {
        this.rank = rank;
        this.mail = mail;
    }

    /** What each rank runs. */
    @FunctionalInterface
    public interface Program<T> {
        /** Runs as one rank of a world. */
        T run(Communicator world) throws Exception;
    }

    /** Runs a program on all ranks, and returns what the last of them to end returned. */
    public static <T> T run(int ranks, Program<T> program) throws InterruptedException, ExecutionException {
        List<List<BlockingQueue<double[]>>> mail = Stream.generate(
                        () -> Stream.<BlockingQueue<double[]>>generate(LinkedBlockingQueue::new)
                                .limit(ranks)
                                .toList())
                .limit(ranks)
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(ranks);
        try {
            CompletionService<T> results = new ExecutorCompletionService<>(threads);
            for (int rank = 0; rank < ranks; rank++) {
                Communicator world = new ThreadRanks(rank, mail);
                Future<T> unused = results.submit(() -> program.run(world));
            }
            for (int rank = 1; rank < ranks; rank++) {
                results.take().get();
            }
            return results.take().get();
        } finally {
            threads.shutdownNow();
        }
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return mail.size();
    }

    @Override
    public void sum(double[] values, int count) {
        reduce(values, count, Double::sum);
    }

    @Override
    public double max(double value) {
        double[] values = {value};
        reduce(values, 1, Math::max);
        return values[0];
    }

    @Override
    public Exchange newExchange(int[] sendCounts, int[] receiveCounts) {
        return new Exchange() {
            @Override
            public void begin(double[] outgoing, int from) {
                for (int other = 0, at = from; other < size(); at += sendCounts[other++]) {
                    mail.get(rank).get(other).add(Arrays.copyOfRange(outgoing, at, at + sendCounts[other]));
                }
            }

            @Override
            public void finish(double[] incoming, int from) {
                for (int other = 0, at = from; other < size(); at += receiveCounts[other++]) {
                    System.arraycopy(take(other, receiveCounts[other]), 0, incoming, at, receiveCounts[other]);
                }
            }
        };
    }

    @Override
    public String toString() {
        return "ThreadRanks[rank=" + rank + ", size=" + size() + "]";
    }

    private void reduce(double[] values, int count, DoubleBinaryOperator operation) {
        mail.get(rank).forEach(box -> box.add(Arrays.copyOf(values, count)));
        System.arraycopy(take(0, count), 0, values, 0, count);
        for (int other = 1; other < size(); other++) {
            double[] next = take(other, count);
            for (int i = 0; i < count; i++) {
                values[i] = operation.applyAsDouble(values[i], next[i]);
            }
        }
    }

    private double[] take(int sender, int length) {
        try {
            double[] message =
                    Objects.requireNonNull(mail.get(sender).get(rank).poll(60, TimeUnit.SECONDS), "the ranks hang");
            if (message.length != length) {
                throw new AssertionError(
                        "the ranks are out of step: " + message.length + " numbers came in the place of " + length);
            }
            return message;
        } catch (InterruptedException e) {
            throw new IllegalStateException("another rank has failed", e);
        }
    }
}
