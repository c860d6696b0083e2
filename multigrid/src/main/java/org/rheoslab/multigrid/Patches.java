package org.rheoslab.multigrid;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rheoslab.core.Distribution;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.fem.space.Space;

/**
 * Sets of free unknowns, in the order of the mesh. Velocities come first, a node's components side by side, so that
 * elimination needs no pivoting.
 */
final class Patches {
    private final int[] start;
    private final int[] dofs;

    /** Row: an unknown; column: a patch that holds it; value: its place there. */
    private final SparseMatrix places;

    private final Distribution distribution;
    private final int[] multiplicities;

    private Patches(SparseMatrix members, Distribution distribution) {
        this.distribution = distribution;
        start = members.rowStart();
        dofs = members.columns();
        places = members.transpose();
        multiplicities = countEverywhere(distribution, Arrays.stream(dofs));
    }

    /** Returns the patches of the cells or vertices that this process owns. Collective. */
    static Patches of(Level level, PatchShape shape) {
        Space space = level.space();
        int[] ownedCells = IntStream.range(0, space.mesh().ownedCellCount())
                .filter(space.mesh().partition()::owns)
                .toArray();
        int[] cellsOfDof = countEverywhere(
                space.distribution(), Arrays.stream(ownedCells).flatMap(cell -> Arrays.stream(dofsOf(space, cell))));
        List<IntArrayList> groups = shape == PatchShape.CELL
                ? Arrays.stream(ownedCells).mapToObj(IntArrayList::of).toList()
                : stars(space);
        SparseMatrix.Builder members = new SparseMatrix.Builder(space.size());
        int[] seen = new int[space.size()];
        IntArrayList found = new IntArrayList();
        for (IntArrayList group : groups) {
            found.clear();
            for (int i = 0; i < group.size(); i++) {
                for (int dof : dofsOf(space, group.getInt(i))) {
                    if (seen[dof]++ == 0) {
                        found.add(dof);
                    }
                }
            }
            Arrays.sort(found.elements(), 0, found.size());
            int place = 0;
            for (boolean pressures : new boolean[] {false, true}) {
                for (int i = 0; i < found.size(); i++) {
                    int dof = found.getInt(i);
                    boolean reachesOut = shape == PatchShape.VERTEX_STAR && pressures && seen[dof] < cellsOfDof[dof];
                    if (space.isPressure(dof) == pressures && !level.isFixed(dof) && !reachesOut) {
                        members.add(dof, place++);
                    }
                }
            }
            members.endRow();
            found.forEach(dof -> seen[dof] = 0);
        }
        return new Patches(members.build(), space.distribution());
    }

    private static int[] dofsOf(Space space, int cell) {
        int components = space.element().components();
        int velocities = components * space.nodesPerCell();
        int[] dofs = new int[velocities + space.pressuresPerCell()];
        for (int i = 0; i < dofs.length; i++) {
            dofs[i] = i < velocities
                    ? space.nodeDof(cell, i / components) + i % components
                    : space.pressureDof(cell, i - velocities);
        }
        return dofs;
    }

    /** Returns how often each unknown occurs, on all processes together. */
    private static int[] countEverywhere(Distribution distribution, IntStream dofs) {
        double[] counts = new double[distribution.size()];
        dofs.forEach(dof -> counts[dof]++);
        distribution.sumEverywhere(counts);
        return Arrays.stream(counts).mapToInt(count -> (int) count).toArray();
    }

    /** Returns the cells round each owned vertex, which its first unknown identifies across periodic boundaries too. */
    private static List<IntArrayList> stars(Space space) {
        int dimension = space.mesh().dimension();
        int degree = space.element().degree();
        Int2ObjectLinkedOpenHashMap<IntArrayList> stars = new Int2ObjectLinkedOpenHashMap<>();
        for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
            for (int corner = 0; corner < 1 << dimension; corner++) {
                int node = 0;
                for (int axis = dimension - 1; axis >= 0; axis--) {
                    node = node * (degree + 1) + (corner >> axis & 1) * degree;
                }
                if (space.nodeDof(cell, node) >= space.ownedSize()) {
                    continue;
                }
                IntArrayList star = stars.computeIfAbsent(space.nodeDof(cell, node), vertex -> new IntArrayList());
                if (!star.contains(cell)) {
                    star.add(cell);
                }
            }
        }
        return List.copyOf(stars.values());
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
                sets.add(new SparseMatrix.Builder(places.rowCount()));
            }
            for (int place = 0; place < size(patch); place++) {
                sets.get(colors[patch]).add(dof(patch, place), place);
            }
            sets.get(colors[patch]).endRow();
        }
        for (double most = distribution.communicator().max(sets.size()); sets.size() < most; ) {
            sets.add(new SparseMatrix.Builder(places.rowCount()));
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
        return places.rowStart()[dof];
    }

    int patchAt(int i) {
        return places.columns()[i];
    }

    int placeAt(int i) {
        return (int) places.values()[i];
    }

    boolean holds(int dof) {
        return firstPlace(dof + 1) > firstPlace(dof);
    }

    /** Returns the number of patches, on all processes, that hold an unknown. */
    int multiplicity(int dof) {
        return multiplicities[dof];
    }
}
