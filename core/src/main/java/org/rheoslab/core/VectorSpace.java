package org.rheoslab.core;

import java.util.Arrays;
import org.rheoslab.core.internal.Sums;

/**
 * The layout of {@code double[]} vectors, and their arithmetic on a team of threads. Inner products take the owned
 * entries only. An operator may overwrite the ghosts of its argument, and leaves those of its result undefined.
 *
 * @param distribution how processes share the entries
 * @param workers the threads that work on this process's
 */
public record VectorSpace(Distribution distribution, Workers workers) {
    /** Returns the space of vectors of the given length, on one thread of one process. */
    public static VectorSpace of(int size) {
        return new VectorSpace(Distribution.serial(size), Workers.serial());
    }

    /** Returns the space whose vectors have {@code copies} consecutive entries for each entry of this one. */
    public VectorSpace interleaved(int copies) {
        return new VectorSpace(distribution.interleaved(copies), workers);
    }

    /** Returns the number of entries that this process owns; they come first. */
    public int owned() {
        return distribution.owned();
    }

    /** Returns the length of a vector, ghosts included. */
    public int size() {
        return distribution.size();
    }

    /** Returns the processes that share the vectors. */
    public Communicator communicator() {
        return distribution.communicator();
    }

    /** Returns a new zero vector. */
    public double[] newVector() {
        return new double[size()];
    }

    /** Sets {@code x = 0}. */
    public void clear(double[] x) {
        workers.forRanges(size(), (part, from, to) -> Arrays.fill(x, from, to, 0));
    }

    /** Sets {@code y = x}. */
    public void copy(double[] x, double[] y) {
        workers.forRanges(size(), (part, from, to) -> System.arraycopy(x, from, y, from, to - from));
    }

    /** Sets {@code z = a x + b y}; any of the three may be the same array. */
    public void combine(double a, double[] x, double b, double[] y, double[] z) {
        workers.forRanges(size(), (part, from, to) -> {
            for (int i = from; i < to; i++) {
                z[i] = a * x[i] + b * y[i];
            }
        });
    }

    /** Returns the Euclidean inner product over all processes. */
    public double dot(double[] x, double[] y) {
        double[] parts = new double[workers.count()];
        workers.forRanges(owned(), (part, from, to) -> parts[part] = Sums.dot(x, from, y, from, to - from));
        double total = 0;
        for (double part : parts) {
            total += part;
        }
        return communicator().sum(total);
    }
}
