package org.rheoslab.multigrid;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.fem.matrixfree.Support;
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

    private Patches(SparseMatrix members) {
        start = members.rowStart();
        dofs = members.columns();
        places = members.transpose();
    }

    static Patches of(Level level, PatchShape shape) {
        Space space = level.space();
        Support cells = Support.cells(space);
        int[] cellDofs = new int[cells.unknowns()];
        int[] cellsOfDof = new int[space.size()];
        for (int cell = 0; cell < cells.count(); cell++) {
            cells.dofs(cell, cellDofs);
            for (int dof : cellDofs) {
                cellsOfDof[dof]++;
            }
        }
        List<IntArrayList> groups = shape == PatchShape.CELL
                ? IntStream.range(0, cells.count()).mapToObj(IntArrayList::of).toList()
                : stars(space);
        SparseMatrix.Builder members = new SparseMatrix.Builder(space.size());
        int[] seen = new int[space.size()];
        IntArrayList found = new IntArrayList();
        for (IntArrayList group : groups) {
            found.clear();
            for (int i = 0; i < group.size(); i++) {
                cells.dofs(group.getInt(i), cellDofs);
                for (int dof : cellDofs) {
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
        return new Patches(members.build());
    }

    /** Returns the cells round each vertex, which its first unknown identifies across periodic boundaries too. */
    private static List<IntArrayList> stars(Space space) {
        int dimension = space.mesh().dimension();
        int degree = space.element().degree();
        Int2ObjectLinkedOpenHashMap<IntArrayList> stars = new Int2ObjectLinkedOpenHashMap<>();
        for (int cell = 0; cell < space.mesh().ownedCellCount(); cell++) {
            for (int corner = 0; corner < 1 << dimension; corner++) {
                int node = 0;
                for (int axis = dimension - 1; axis >= 0; axis--) {
                    node = node * (degree + 1) + (corner >> axis & 1) * degree;
                }
                IntArrayList star = stars.computeIfAbsent(space.nodeDof(cell, node), vertex -> new IntArrayList());
                if (!star.contains(cell)) {
                    star.add(cell);
                }
            }
        }
        return List.copyOf(stars.values());
    }

    /** Splits the patches, greedily, into sets within which no two share an unknown. */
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
        return sets.stream().map(set -> new Patches(set.build())).toList();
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

    int multiplicity(int dof) {
        return firstPlace(dof + 1) - firstPlace(dof);
    }
}
