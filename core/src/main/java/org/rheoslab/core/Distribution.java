package org.rheoslab.core;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How the entries of a vector are shared among processes.
 *
 * <p>Each has the entries that it owns, then <em>ghosts</em>: room for some entries of other processes. The owned parts,
 * in the order of the ranks, make up the whole vector. Ghosts mean nothing until they are {@linkplain #updateGhosts
 * updated}. The methods that move values are collective, and for one thread at a time.
 */
public final class Distribution {
    private final Communicator communicator;
    private final long[] starts;
    private final int[] ghostCounts;
    private final int[][] lent;
    private final int owned;
    private final int size;
    private final int[] lentEntries;
    private final double[] lentValues;
    private final Exchange outward;
    private final Exchange homeward;

    private Distribution(Communicator communicator, long[] starts, int[] ghostCounts, int[][] lent) {
        this.communicator = communicator;
        this.starts = starts;
        this.ghostCounts = ghostCounts;
        this.lent = lent;
        owned = (int) (starts[communicator.rank() + 1] - starts[communicator.rank()]);
        size = owned + Arrays.stream(ghostCounts).sum();
        lentEntries = Arrays.stream(lent).flatMapToInt(Arrays::stream).toArray();
        lentValues = new double[lentEntries.length];
        int[] lentCounts =
                Arrays.stream(lent).mapToInt(entries -> entries.length).toArray();
        outward = communicator.newExchange(lentCounts, ghostCounts);
        homeward = communicator.newExchange(ghostCounts, lentCounts);
    }

    /** Returns the distribution in which one process has all entries. */
    public static Distribution serial(int size) {
        return of(Communicator.self(), size, new int[1], new int[1][0]);
    }

    /**
     * Returns a distribution. Collective.
     *
     * @param communicator the processes
     * @param owned the number of entries that this one owns
     * @param ghostCounts how many ghosts it has from each rank; they follow each other in the order of the ranks
     * @param lent for each rank, the owned entries of which that rank has ghosts, in its order
     */
    public static Distribution of(Communicator communicator, int owned, int[] ghostCounts, int[][] lent) {
        long[] starts = communicator.starts(Require.atLeast("the number of owned entries", owned, 0));
        return new Distribution(communicator, starts, ghostCounts.clone(), lent.clone());
    }

    /** Returns the distribution with {@code copies} consecutive entries for each entry of this one. */
    public Distribution interleaved(int copies) {
        Require.arrayLength("a space-time vector", (long) size * copies);
        return new Distribution(
                communicator,
                Arrays.stream(starts).map(start -> start * copies).toArray(),
                Arrays.stream(ghostCounts).map(count -> count * copies).toArray(),
                Arrays.stream(lent)
                        .map(entries -> IntStream.range(0, entries.length * copies)
                                .map(i -> entries[i / copies] * copies + i % copies)
                                .toArray())
                        .toArray(int[][]::new));
    }

    /** Returns the processes. */
    public Communicator communicator() {
        return communicator;
    }

    /** Returns the number of entries that this process owns. */
    public int owned() {
        return owned;
    }

    /** Returns the length of this process's array, ghosts included. */
    public int size() {
        return size;
    }

    /** Returns the length of the whole vector. */
    public long globalSize() {
        return starts[communicator.size()];
    }

    /** Returns the rank that owns an entry of the whole vector. */
    public int ownerOf(long globalIndex) {
        int low = 0;
        for (int high = communicator.size() - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (starts[middle + 1] <= globalIndex) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns where each entry of this process's array stands in the whole vector. Collective. */
    public long[] globalIndices() {
        double[] indices = new double[size];
        Arrays.setAll(indices, entry -> (double) (starts[communicator.rank()] + entry));
        updateGhosts(indices);
        return Arrays.stream(indices).mapToLong(index -> (long) index).toArray();
    }

    /** Overwrites the ghosts with their owners' values. */
    public void updateGhosts(double[] x) {
        beginUpdate(x);
        finishUpdate(x);
    }

    /** Begins {@link #updateGhosts}. Until it is finished, the owned entries may be read. */
    public void beginUpdate(double[] x) {
        for (int i = 0; i < lentEntries.length; i++) {
            lentValues[i] = x[lentEntries[i]];
        }
        outward.begin(lentValues, 0);
    }

    /** Ends {@link #updateGhosts}. */
    public void finishUpdate(double[] x) {
        outward.finish(x, owned);
    }

    /** Adds the ghosts to their owners' values, which completes a sum over cells. */
    public void collectGhosts(double[] x) {
        beginCollect(x);
        finishCollect(x);
    }

    /** Begins {@link #collectGhosts}. Until it is finished, the owned entries may be added to. */
    public void beginCollect(double[] x) {
        homeward.begin(x, owned);
    }

    /** Ends {@link #collectGhosts}. */
    public void finishCollect(double[] x) {
        homeward.finish(lentValues, 0);
        for (int i = 0; i < lentEntries.length; i++) {
            x[lentEntries[i]] += lentValues[i];
        }
    }

    /** Replaces each entry, ghost or owned, by the sum of what all processes have for it. */
    public void sumEverywhere(double[] x) {
        collectGhosts(x);
        updateGhosts(x);
    }

    @Override
    public String toString() {
        return "Distribution[owned=" + owned + ", ghosts=" + (size - owned) + ", globalSize=" + globalSize() + "]";
    }
}
