package org.rheoslab.multigrid.smoothing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rheoslab.fem.space.Space;

/**
 * An order of the cells in which few of their patches are begun and not yet complete. In a pipe, the mesh's Hilbert curve goes
 * to and fro and leaves several cross-sections open, where a breadth-first search from one end leaves one.
 */
final class NarrowFront {
    /** Cells come in batches along the mesh's order, which blurs any other. So that must gain this much. */
    private static final double LEAST_GAIN = 1.5;

    private NarrowFront() {}

    /** Returns the turn of each owned cell, given a patch for each, unless the mesh's own order is as good. */
    static Optional<int[]> turnsOfCells(Space space, Patches patches) {
        if (patches.count() == 0) {
            return Optional.empty();
        }
        int[] once = search(patches, space.size(), 0);
        int farthest = IntStream.range(0, once.length)
                .filter(patch -> once[patch] == once.length - 1)
                .sum();
        int[] turns = search(patches, space.size(), farthest);
        if (LEAST_GAIN * front(patches, space.size(), turns)
                > front(patches, space.size(), IntStream.range(0, turns.length).toArray())) {
            return Optional.empty();
        }
        return Optional.of(IntStream.range(0, space.mesh().ownedCellCount())
                .map(cell -> space.pressureDof(cell, 0))
                .map(dof -> patches.holds(dof) ? turns[patches.patchAt(patches.firstPlace(dof))] : 0)
                .toArray());
    }

    /** Returns the turn of each patch. Patches are neighbours if they share an unknown. */
    private static int[] search(Patches patches, int unknowns, int start) {
        int[] turns = new int[patches.count()];
        Arrays.fill(turns, -1);
        int[] queue = new int[turns.length];
        BitSet passed = new BitSet(unknowns);
        for (int next = 0, end = 0, seed = start; next < queue.length; next++) {
            while (next == end) {
                if (turns[seed] < 0) {
                    turns[seed] = end;
                    queue[end++] = seed;
                }
                seed = (seed + 1) % turns.length;
            }
            for (int dof : patches.dofs(queue[next])) {
                for (int at = patches.firstPlace(dof); !passed.get(dof) && at < patches.firstPlace(dof + 1); at++) {
                    if (turns[patches.patchAt(at)] < 0) {
                        turns[patches.patchAt(at)] = end;
                        queue[end++] = patches.patchAt(at);
                    }
                }
                passed.set(dof);
            }
        }
        return turns;
    }

    /** Returns the most patches that are open at one time, each from its first neighbour's turn to its last one's. */
    private static int front(Patches patches, int unknowns, int[] turns) {
        int[] opens = turns.clone();
        int[] closes = turns.clone();
        for (int dof = 0; dof < unknowns; dof++) {
            int first = turns.length;
            int last = 0;
            for (int at = patches.firstPlace(dof); at < patches.firstPlace(dof + 1); at++) {
                first = Math.min(first, turns[patches.patchAt(at)]);
                last = Math.max(last, turns[patches.patchAt(at)]);
            }
            for (int at = patches.firstPlace(dof); at < patches.firstPlace(dof + 1); at++) {
                opens[patches.patchAt(at)] = Math.min(opens[patches.patchAt(at)], first);
                closes[patches.patchAt(at)] = Math.max(closes[patches.patchAt(at)], last);
            }
        }
        int[] open = new int[turns.length + 1];
        for (int patch = 0; patch < turns.length; patch++) {
            open[opens[patch]]++;
            open[closes[patch] + 1]--;
        }
        Arrays.setAll(open, turn -> turn == 0 ? open[0] : open[turn - 1] + open[turn]);
        return Arrays.stream(open).max().orElseThrow();
    }
}
