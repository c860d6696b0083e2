package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Shares an assembly tree among threads: whole subtrees to each, and the fronts above them to all together. */
final class Schedule {
    /** Trees with fewer multiplications go to one thread. */
    private static final double LEAST_SHARED_WORK = 1e6;

    private static final double TOLERATED_IMBALANCE = 1.05;
    private static final int MOST_SUBTREES_PER_THREAD = 16;

    /** Moving one entry of a front about costs as much as this many multiplications. */
    private static final double WORK_PER_ENTRY = 16;

    private Schedule() {}

    /** Returns the fronts of each thread, and last those left for the whole team. */
    static Groups of(Front[] fronts, int threads) {
        double[] work = new double[fronts.length];
        int[] subtreeSize = new int[fronts.length];
        IntArrayList roots = new IntArrayList();
        double total = 0;
        for (int number = 0; number < fronts.length; number++) {
            Front front = fronts[number];
            work[number] = front.work() + WORK_PER_ENTRY * Math.pow(front.unknowns().length, 2);
            total += work[number];
            subtreeSize[number] = 1;
            for (int child : front.children()) {
                work[number] += work[child];
                subtreeSize[number] += subtreeSize[child];
            }
            if (front.border() == 0 || number == fronts.length - 1) {
                roots.add(number);
            }
        }
        int[] owner = new int[fronts.length];
        Arrays.fill(owner, threads);
        if (threads == 1 || total < LEAST_SHARED_WORK) {
            return Groups.of(owner, threads + 1);
        }
        for (int splits = 0;
                !deal(roots, work, owner, threads) && splits < MOST_SUBTREES_PER_THREAD * threads;
                splits++) {
            int largest = roots.removeInt(0);
            owner[largest] = threads;
            roots.addElements(0, fronts[largest].children());
        }
        roots.forEach((int root) -> Arrays.fill(owner, root + 1 - subtreeSize[root], root, owner[root]));
        return Groups.of(owner, threads + 1);
    }

    /** Deals the subtrees out, largest first, each to the idlest thread. Returns whether the loads are even. */
    private static boolean deal(IntArrayList roots, double[] work, int[] owner, int threads) {
        roots.sort((a, b) -> Double.compare(work[b], work[a]));
        double[] load = new double[threads];
        for (int root : roots.toIntArray()) {
            int idlest = 0;
            for (int thread = 1; thread < threads; thread++) {
                idlest = load[thread] < load[idlest] ? thread : idlest;
            }
            owner[root] = idlest;
            load[idlest] += work[root];
        }
        double even = Arrays.stream(load).sum() / threads;
        return Arrays.stream(load).allMatch(own -> own <= TOLERATED_IMBALANCE * even);
    }
}
