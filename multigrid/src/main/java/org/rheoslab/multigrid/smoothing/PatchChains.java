package org.rheoslab.multigrid.smoothing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.rheoslab.core.Interruption;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * Joins patches into chains, in which each shares unknowns with the one before and the one after it alone, so that their
 * matrix is block tridiagonal. Each unknown that this process owns is given to one chain, which alone corrects it.
 */
final class PatchChains {
    private static final short[] NONE = {};

    private final SlabLevel level;
    private final Patches patches;

    /** For each unknown, the first patch of the chain that corrects it, or -1. */
    private final int[] correctedBy;

    private final int[] seenBy;
    private int visits;

    /**
     * One patch of a chain.
     *
     * @param patch its number
     * @param places its free unknowns in the order of elimination: those that it shares with the link before, its other
     *     velocities, of which those that the chain corrects come last, its pressures, and those that it shares with the next link
     * @param inherited how many it shares with the link before
     * @param eliminated how many it does not share with the next
     * @param rows which of those are solved for: the inherited ones, and then the others that the chain corrects
     * @param skipped those of the inherited ones that the chain does not correct, in ascending order
     */
    record Link(int patch, short[] places, int inherited, int eliminated, short[] rows, short[] skipped) {
        int passedOn() {
            return places.length - eliminated;
        }
    }

    private PatchChains(SlabLevel level, Patches patches) {
        this.level = level;
        this.patches = patches;
        correctedBy = new int[level.space().size()];
        seenBy = new int[correctedBy.length];
        Arrays.fill(correctedBy, -1);
    }

    /** Returns chains along some lists of patches, and one for each other patch, in the order of the mesh. */
    static List<Link[]> of(SlabLevel level, Patches patches, List<int[]> columns) {
        PatchChains planner = new PatchChains(level, patches);
        List<int[]> chains = new ArrayList<>();
        columns.forEach(column -> planner.cut(column, chains));
        // A correction that changes from one chain to another within a thin layer has a large energy.
        chains.sort(Comparator.comparingInt(chain -> -chain.length));
        chains.forEach(planner::takeAll);
        boolean[] joined = new boolean[patches.count()];
        chains.forEach(chain -> Arrays.stream(chain).forEach(patch -> joined[patch] = true));
        planner.shareTheRest();
        for (int patch = 0; patch < joined.length; patch++) {
            if (!joined[patch]) {
                chains.add(new int[] {patch});
            }
        }
        chains.sort(Comparator.comparingInt(chain -> chain[0]));
        return chains.stream().map(planner::links).toList();
    }

    /** Begins a new chain where a patch meets one before the last, as in a column that is periodic. */
    private void cut(int[] column, List<int[]> chains) {
        IntOpenHashSet earlier = new IntOpenHashSet();
        int first = 0;
        for (int i = 2; i < column.length; i++) {
            if (i - 2 >= first) {
                earlier.addAll(IntArrayList.wrap(patches.dofs(column[i - 2])));
            }
            if (Arrays.stream(patches.dofs(column[i])).anyMatch(earlier::contains)) {
                chains.add(Arrays.copyOfRange(column, first, i));
                earlier.clear();
                first = i;
            }
        }
        chains.add(Arrays.copyOfRange(column, first, column.length));
    }

    private void takeAll(int[] chain) {
        for (int patch : chain) {
            for (int dof : patches.dofs(patch)) {
                if (dof < level.space().ownedSize() && correctedBy[dof] < 0) {
                    correctedBy[dof] = chain[0];
                }
            }
        }
    }

    /** Gives each node to the patch that has least. Those with few patches to choose from come first, which evens out the shares. */
    private void shareTheRest() {
        Space space = level.space();
        int[] loads = new int[patches.count()];
        for (int mostHolders : new int[] {1, 2, 4, Integer.MAX_VALUE}) {
            for (int dof = 0, width; dof < space.ownedSize(); dof += width) {
                width = space.isPressure(dof) ? 1 : space.element().components();
                int first = patches.firstPlace(dof);
                int end = patches.firstPlace(dof + 1);
                if (correctedBy[dof] < 0 && end > first && end - first <= mostHolders) {
                    int best = patches.patchAt(first);
                    for (int at = first + 1; at < end; at++) {
                        best = loads[patches.patchAt(at)] < loads[best] ? patches.patchAt(at) : best;
                    }
                    Arrays.fill(correctedBy, dof, dof + width, best);
                    loads[best] += width;
                }
            }
        }
    }

    private Link[] links(int[] chain) {
        Interruption.poll();
        Link[] links = new Link[chain.length];
        for (int i = 0; i < chain.length; i++) {
            int patch = chain[i];
            // Patches are sorted alike, so what one passes on is in the order in which the next inherits it.
            ShortArrayList inherited = sharedPlaces(patch, i == 0 ? -1 : chain[i - 1]);
            ShortArrayList passedOn = sharedPlaces(patch, i + 1 == chain.length ? -1 : chain[i + 1]);
            ShortArrayList places = new ShortArrayList(inherited);
            for (boolean late : new boolean[] {false, true}) {
                for (short place = 0; place < patches.size(patch); place++) {
                    int dof = patches.dof(patch, place);
                    if (late == (correctedBy[dof] == chain[0] || level.space().isPressure(dof))
                            && !level.isFixed(dof)
                            && !inherited.contains(place)
                            && !passedOn.contains(place)) {
                        places.add(place);
                    }
                }
            }
            ShortArrayList rows = new ShortArrayList();
            ShortArrayList skipped = new ShortArrayList();
            for (short row = 0; row < places.size(); row++) {
                boolean corrected = correctedBy[patches.dof(patch, places.getShort(row))] == chain[0];
                if (corrected || row < inherited.size()) {
                    rows.add(row);
                }
                if (!corrected && row < inherited.size()) {
                    skipped.add(row);
                }
            }
            int eliminated = places.size();
            places.addAll(passedOn);
            links[i] = new Link(
                    patch,
                    places.toShortArray(),
                    inherited.size(),
                    eliminated,
                    rows.toShortArray(),
                    skipped.isEmpty() ? NONE : skipped.toShortArray());
        }
        return links;
    }

    /** Returns the places of the free unknowns that a patch shares with another, or with none for -1. */
    private ShortArrayList sharedPlaces(int patch, int other) {
        ShortArrayList shared = new ShortArrayList();
        if (other >= 0) {
            visits++;
            Arrays.stream(patches.dofs(other)).forEach(dof -> seenBy[dof] = visits);
            for (short place = 0; place < patches.size(patch); place++) {
                int dof = patches.dof(patch, place);
                if (seenBy[dof] == visits && !level.isFixed(dof)) {
                    shared.add(place);
                }
            }
        }
        return shared;
    }
}
