package org.rheoslab.multigrid.smoothing;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectRBTreeMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Distribution;

/** For each unknown that this process has, which other processes want it; and its number in the whole space. */
final class SharedUnknowns {
    private final Distribution distribution;
    private final int rank;
    private final long[] global;
    private final Long2IntOpenHashMap ghostOfGlobal = new Long2IntOpenHashMap();
    private final Int2ObjectMap<IntList> wantedBy = new Int2ObjectOpenHashMap<>();

    /** Collective. {@code wanted} tells which of its unknowns this process wants. */
    SharedUnknowns(Distribution distribution, IntPredicate wanted) {
        this.distribution = distribution;
        Communicator communicator = distribution.communicator();
        rank = communicator.rank();
        global = distribution.globalIndices();
        DoubleArrayList[] wishes = new DoubleArrayList[communicator.size()];
        Arrays.setAll(wishes, owner -> new DoubleArrayList());
        for (int ghost = distribution.owned(); ghost < global.length; ghost++) {
            ghostOfGlobal.put(global[ghost], ghost);
            if (wanted.test(ghost)) {
                wishes[distribution.ownerOf(global[ghost])].add((double) global[ghost]);
            }
        }
        double[][] heard = communicator.allToAll(
                Arrays.stream(wishes).map(DoubleArrayList::toDoubleArray).toArray(double[][]::new));
        for (int other = 0; other < heard.length; other++) {
            for (double index : heard[other]) {
                note(local((long) index), other);
            }
        }
        int longest = (int) communicator.max(
                wantedBy.values().stream().mapToInt(IntList::size).max().orElse(0));
        tellGhosts(dof -> wanted.test(dof) ? rank : -1);
        for (int i = 0; i < longest; i++) {
            int place = i;
            tellGhosts(dof -> place < ranksOf(dof).size() ? ranksOf(dof).getInt(place) : -1);
        }
    }

    boolean areAnyWanted() {
        return !wantedBy.isEmpty();
    }

    /** Returns, for each other rank that wants any of the unknowns, their places in the array. */
    Int2ObjectMap<IntList> rowsByRank(int[] dofs) {
        Int2ObjectMap<IntList> rows = new Int2ObjectRBTreeMap<>();
        for (int row = 0; row < dofs.length; row++) {
            IntList ranks = ranksOf(dofs[row]);
            for (int i = 0; i < ranks.size(); i++) {
                rows.computeIfAbsent(ranks.getInt(i), other -> new IntArrayList())
                        .add(row);
            }
        }
        return rows;
    }

    long global(int dof) {
        return global[dof];
    }

    int local(long index) {
        return distribution.ownerOf(index) == rank ? (int) (index - global[0]) : ghostOfGlobal.get(index);
    }

    private IntList ranksOf(int dof) {
        return wantedBy.getOrDefault(dof, IntList.of());
    }

    private void note(int dof, int other) {
        if (other >= 0 && other != rank) {
            wantedBy.computeIfAbsent(dof, first -> new IntArrayList()).add(other);
        }
    }

    /** Passes one rank, or -1, from each owned unknown to its ghosts. */
    private void tellGhosts(IntUnaryOperator rankOfOwned) {
        double[] ranks = new double[global.length];
        Arrays.setAll(ranks, dof -> dof < distribution.owned() ? rankOfOwned.applyAsInt(dof) : -1);
        distribution.updateGhosts(ranks);
        for (int ghost = distribution.owned(); ghost < ranks.length; ghost++) {
            note(ghost, (int) ranks[ghost]);
        }
    }
}
