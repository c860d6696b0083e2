package org.rheoslab.multigrid.direct;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Objects;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * A level's cells and faces as the elements of a factorisation: the free unknowns of each local matrix, and where it sits
 * in the dissection.
 */
final class Elements {

    final SlabLevel level;

    /** Whether penalties on jumps are taken as they are, and not as a {@link OneSidedPenalty}. */
    final boolean exact;

    /** The spatial unknowns that have no equation: the fixed ones, and one of a pressure that floats. */
    final boolean[] held;

    /** For each element, the spatial unknowns of its rows. If it acts per component, these are those of component 0. */
    final int[][] dofs;

    /** For each element, its term, and on how many components it acts in turn. */
    final int[] terms;

    final int[] repeats;

    final BitSet oneSided = new BitSet();

    private final Dissection tree;
    private final int[] leaves;
    private final IdentityHashMap<LocalMatrices, Integer> firstOfSet = new IdentityHashMap<>();

    Elements(SlabLevel level, Dissection tree, boolean exact) {
        this.level = level;
        this.tree = tree;
        this.exact = exact;
        held = heldUnknowns(level);
        int count = level.matrix().sets().stream().mapToInt(this::countOf).sum();
        dofs = new int[count][];
        terms = new int[count];
        repeats = new int[count];
        leaves = new int[count];
        for (int term = 0, next = 0; term < level.matrix().termCount(); term++) {
            for (LocalMatrices set : level.matrix().space(term)) {
                firstOfSet.put(set, next);
                for (int item = 0, items = countOf(set); item < items; item++, next++) {
                    dofs[next] = isOneSided(set)
                            ? OneSidedPenalty.dofs(set, item)
                            : unlessHeld(set, set.restriction(item).unknowns());
                    terms[next] = term;
                    oneSided.set(next, isOneSided(set));
                    repeats[next] =
                            set.isPerComponent() ? level.space().element().components() : 1;
                    leaves[next] = isOneSided(set) ? tree.position()[item] : leafOf(set.support(), item);
                }
            }
        }
    }

    /** Returns the number of a set's elements: one for each item, or if it is one-sided for each cell. */
    int countOf(LocalMatrices set) {
        return isOneSided(set) ? tree.position().length : set.support().count();
    }

    /** Returns the number of a set's first element. */
    int firstOf(LocalMatrices set) {
        return Objects.requireNonNull(firstOfSet.get(set));
    }

    boolean isOneSided(LocalMatrices set) {
        return !exact && set.vanishesOnSmoothFields() && !set.support().isCondensed();
    }

    /** Returns the number of entries in all elements. */
    long entries() {
        return Arrays.stream(dofs)
                .mapToLong(rows -> (long) rows.length * rows.length)
                .sum();
    }

    /** Returns which free spatial unknowns lie in the elements of several processes. Collective. */
    boolean[] shared() {
        Space space = level.space();
        boolean[] shared = new boolean[space.size()];
        if (space.distribution().communicator().size() > 1) {
            double[] claims = new double[shared.length];
            for (int element = 0; element < dofs.length; element++) {
                for (int dof : unknowns(element, 1)) {
                    claims[dof] = dof < space.ownedSize() ? 1 : 2;
                }
            }
            space.distribution().sumEverywhere(claims);
            for (int dof = 0; dof < shared.length; dof++) {
                shared[dof] = claims[dof] > 1;
            }
        }
        return shared;
    }

    /** Returns the fronts of a system that has so many unknowns, {@code dof * blocks + block}, for each spatial one. */
    Front[] fronts(int blocks, boolean[] shared) {
        int[][] unknowns = new int[dofs.length][];
        for (int element = 0; element < dofs.length; element++) {
            unknowns[element] = unknowns(element, blocks);
        }
        boolean[] pressures = new boolean[held.length * blocks];
        boolean[] kept = new boolean[pressures.length];
        for (int unknown = 0; unknown < kept.length; unknown++) {
            pressures[unknown] = level.space().isPressure(unknown / blocks);
            kept[unknown] = shared[unknown / blocks];
        }
        return ElementTree.fronts(tree, unknowns, leaves, pressures, kept);
    }

    /** An element whose unknowns are all held has no rows. */
    private int[] unlessHeld(LocalMatrices set, int[] rows) {
        int components = set.isPerComponent() ? level.space().element().components() : 1;
        for (int i = 0; i < rows.length * components; i++) {
            if (!held[rows[i / components] + i % components]) {
                return rows;
            }
        }
        return new int[0];
    }

    private int[] unknowns(int element, int blocks) {
        int[] unknowns = new int[dofs[element].length * repeats[element] * blocks];
        int count = 0;
        for (int first : dofs[element]) {
            for (int unknown = first * blocks; unknown < (first + repeats[element]) * blocks; unknown++) {
                unknowns[count] = unknown;
                count += held[unknown / blocks] ? 0 : 1;
            }
        }
        return count == unknowns.length ? unknowns : Arrays.copyOf(unknowns, count);
    }

    /** A face goes with the earlier of its cells, so that a separator has a layer of cells on one side only. */
    private int leafOf(Support support, int item) {
        int cell = support.cell(item);
        int other = support.neighbor(item);
        return Math.min(tree.position()[cell], tree.position()[other < tree.position().length ? other : cell]);
    }

    private static boolean[] heldUnknowns(SlabLevel level) {
        Space space = level.space();
        double[] marks = new double[space.size()];
        boolean pins =
                level.pressureFloats() && space.distribution().communicator().rank() == 0;
        for (int dof = 0; dof < marks.length; dof++) {
            boolean pinned = pins && space.isPressure(dof) && !level.isFixed(dof);
            pins &= !pinned;
            marks[dof] = pinned || level.isFixed(dof) ? 1 : 0;
        }
        space.distribution().updateGhosts(marks);
        boolean[] held = new boolean[marks.length];
        for (int dof = 0; dof < held.length; dof++) {
            held[dof] = marks[dof] > 0;
        }
        return held;
    }
}
