package org.rheoslab.multigrid.smoothing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rheoslab.core.Distribution;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.fem.space.Constraints;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * Sets of free unknowns, in the order of the mesh. Velocities come first, a node's components side by side, so that
 * elimination needs no pivoting. A node with a free component is there whole.
 */
final class Patches {
    private final int[] start;
    private final int[] dofs;

    // For each unknown, from its first entry on: a patch that holds it, and its place there.
    private final int[] firstEntries;
    private final int[] holders;
    private final char[] places;

    private final Distribution distribution;
    private final int[] multiplicities;

    private Patches(SparseMatrix members, Distribution distribution) {
        this.distribution = distribution;
        start = members.rowStart();
        dofs = members.columns();
        SparseMatrix byUnknown = members.transpose();
        firstEntries = byUnknown.rowStart();
        holders = byUnknown.columns();
        places = new char[holders.length];
        for (int i = 0; i < places.length; i++) {
            places[i] =
                    (char) Require.inRange("a place in a patch", (int) byUnknown.values()[i], 0, Character.MAX_VALUE);
        }
        multiplicities = countEverywhere(distribution, Arrays.stream(dofs));
    }

    /** Returns this process's patches, less those with no free unknown. Collective. */
    static Patches of(SlabLevel level, PatchRule rule) {
        Space space = level.space();
        int components = space.element().components();
        int[] firstOfPlace = new int[space.size()];
        space.forEachPlace((dof, cell, place) ->
                Arrays.fill(firstOfPlace, dof, dof + (place < space.nodesPerCell() ? components : 1), dof));
        SparseMatrix.Builder members = new SparseMatrix.Builder(space.size());
        for (int[] patch : rule.patches(level)) {
            Interruption.poll();
            int[] firsts = freePlaces(level, patch, firstOfPlace);
            int place = 0;
            for (boolean pressures : new boolean[] {false, true}) {
                if (pressures && place == 0 && firsts.length > 0) {
                    throw new InvalidInputException("the patch with unknown " + firsts[0] + " has pressures and no free"
                            + " velocity, so its matrix is singular; give patches that hold whole cells");
                }
                for (int first : firsts) {
                    for (int c = 0; space.isPressure(first) == pressures && c < (pressures ? 1 : components); c++) {
                        members.add(first + c, place++);
                    }
                }
            }
            if (place > 0) {
                members.endRow();
            }
        }
        return new Patches(members.build(), space.distribution());
    }

    /** Returns, in ascending order, the first unknown of each free node and pressure that a patch involves. */
    private static int[] freePlaces(SlabLevel level, int[] patch, int[] firstOfPlace) {
        Constraints constraints = level.space().constraints();
        IntArrayList firsts = new IntArrayList(patch.length);
        for (int dof : patch) {
            int first = firstOfPlace[Require.inRange("an unknown of a patch", dof, 0, firstOfPlace.length - 1)];
            if (constraints.isConstrained(first)) {
                firsts.addElements(firsts.size(), constraints.masters(first));
            } else {
                firsts.add(first);
            }
        }
        int[] sorted = firsts.elements();
        Arrays.sort(sorted, 0, firsts.size());
        int count = 0;
        for (int i = 0; i < firsts.size(); i++) {
            if ((count == 0 || sorted[i] != sorted[count - 1]) && isFree(level, sorted[i])) {
                sorted[count++] = sorted[i];
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    private static boolean isFree(SlabLevel level, int first) {
        int end = first
                + (level.space().isPressure(first) ? 1 : level.space().element().components());
        int dof = first;
        while (dof < end && level.isFixed(dof)) {
            dof++;
        }
        return dof < end;
    }

    /** Returns how often each unknown occurs, on all processes together. */
    static int[] countEverywhere(Distribution distribution, IntStream dofs) {
        double[] counts = new double[distribution.size()];
        dofs.forEach(dof -> counts[dof]++);
        distribution.sumEverywhere(counts);
        return Arrays.stream(counts).mapToInt(count -> (int) count).toArray();
    }

    /**
     * Splits the patches, greedily, into sets within which no two of one process share an unknown. Across a cut two may,
     * and are then weighted as in the additive smoother. Collective.
     */
    List<Patches> colored() {
        int[] colors = new int[count()];
        List<SparseMatrix.Builder> sets = new ArrayList<>();
        BitSet taken = new BitSet();
        for (int patch = 0; patch < count(); patch++) {
            taken.clear();
            for (int dof : dofs(patch)) {
                for (int at = firstPlace(dof); at < firstPlace(dof + 1) && patchAt(at) < patch; at++) {
                    taken.set(colors[patchAt(at)]);
                }
            }
            colors[patch] = taken.nextClearBit(0);
            if (colors[patch] == sets.size()) {
                sets.add(new SparseMatrix.Builder(distribution.size()));
            }
            for (int place = 0; place < size(patch); place++) {
                sets.get(colors[patch]).add(dof(patch, place), place);
            }
            sets.get(colors[patch]).endRow();
        }
        for (double most = distribution.communicator().max(sets.size()); sets.size() < most; ) {
            sets.add(new SparseMatrix.Builder(distribution.size()));
        }
        return sets.stream().map(set -> new Patches(set.build(), distribution)).toList();
    }

    int count() {
        return start.length - 1;
    }

    int size(int patch) {
        return start[patch + 1] - start[patch];
    }

    int dof(int patch, int place) {
        return dofs[start[patch] + place];
    }

    int[] dofs(int patch) {
        return Arrays.copyOfRange(dofs, start[patch], start[patch + 1]);
    }

    /** The patches that hold an unknown are {@code patchAt(i)} for {@code i} from here to the next unknown's first. */
    int firstPlace(int dof) {
        return firstEntries[dof];
    }

    int patchAt(int i) {
        return holders[i];
    }

    int placeAt(int i) {
        return places[i];
    }

    boolean holds(int dof) {
        return firstPlace(dof + 1) > firstPlace(dof);
    }

    /** Returns the number of patches, on all processes, that hold an unknown. */
    int multiplicity(int dof) {
        return multiplicities[dof];
    }
}
