package org.rheoslab.multigrid.coarse;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Distribution;

/**
 * One process's part of some globally numbered unknowns: an equal share, which it owns, and then those of others that it
 * needs, in ascending order.
 */
final class Halo {
    final int first;
    final int owned;

    /** The global number of each local unknown, and the reverse. */
    final int[] globalOf;

    final int[] localOf;
    final Distribution distribution;

    private final int[] starts;

    /** Collective. No share ends within a run of {@code unit} unknowns. */
    Halo(Communicator communicator, int size, int unit, BitSet needed) {
        starts = starts(communicator, size, unit);
        first = starts[communicator.rank()];
        owned = starts[communicator.rank() + 1] - first;
        int[] ghosts = needed.stream()
                .filter(unknown -> unknown < first || unknown >= first + owned)
                .toArray();
        globalOf = IntStream.concat(IntStream.range(first, first + owned), Arrays.stream(ghosts))
                .toArray();
        localOf = new int[size];
        for (int local = 0; local < globalOf.length; local++) {
            localOf[globalOf[local]] = local;
        }
        DoubleArrayList[] wishes = new DoubleArrayList[communicator.size()];
        Arrays.setAll(wishes, rank -> new DoubleArrayList());
        for (int ghost : ghosts) {
            wishes[ownerOf(ghost)].add(ghost);
        }
        double[][] heard = communicator.allToAll(
                Arrays.stream(wishes).map(DoubleArrayList::toDoubleArray).toArray(double[][]::new));
        distribution = Distribution.of(
                communicator,
                owned,
                Arrays.stream(wishes).mapToInt(DoubleArrayList::size).toArray(),
                Arrays.stream(heard)
                        .map(wish -> Arrays.stream(wish)
                                .mapToInt(unknown -> (int) unknown - first)
                                .toArray())
                        .toArray(int[][]::new));
    }

    /** Returns where each rank's share begins, and last the size. */
    static int[] starts(Communicator communicator, int size, int unit) {
        return IntStream.rangeClosed(0, communicator.size())
                .map(rank -> (int) ((long) (size / unit) * rank / communicator.size()) * unit)
                .toArray();
    }

    int size() {
        return globalOf.length;
    }

    int ownerOf(int unknown) {
        int rank = 0;
        while (starts[rank + 1] <= unknown) {
            rank++;
        }
        return rank;
    }
}
