package org.rheoslab.fem.matrixfree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Constraints;
import org.rheoslab.fem.space.Space;

/**
 * A list of cells or faces, called items, and the unknowns that an integral over each involves.
 *
 * <p>The nodes of an item form a tensor grid. On a face, axis 0 of the grid leads from the face into the cell, whatever
 * the cell's orientation, so one kernel serves all faces. On an interior face that axis goes on with the neighbour's
 * layers of nodes, again away from the face. Where cells of two levels meet, each face of a finer cell is an item.
 */
public final class Support {
    /** What the items are. */
    public enum Kind {
        /** Cells. */
        CELLS,
        /** Faces with one cell. */
        BOUNDARY_FACES,
        /** Faces between two cells, periodic ones included. They involve no pressure. */
        INTERIOR_FACES
    }

    private final Space space;
    private final Kind kind;
    private final int[] cells;
    private final int[] faces;

    /** Null unless the items are interior faces. */
    private final @Nullable InteriorFaces pairs;

    /** The unknown of component 0 at each node of each item, and then its pressures; empty for cells as they are. */
    private final int[] table;

    private final boolean condensed;

    /** The items whose {@link #restriction} is not the identity. */
    private final BitSet tied = new BitSet();

    /** Those of tied items, once they have been asked for: of all entries, and of those of component 0. */
    private final AtomicReferenceArray<Restriction> restrictions;

    private Support(Space space, Kind kind, int[] cells, int[] faces, @Nullable InteriorFaces pairs) {
        this.space = space;
        this.kind = kind;
        this.cells = cells;
        this.faces = faces;
        this.pairs = pairs;
        condensed = false;
        table = kind == Kind.CELLS ? new int[0] : newTable();
        int nodes = nodes();
        for (int item = 0; kind != Kind.CELLS && item < cells.length; item++) {
            int first = item * (nodes + pressures());
            visitNodes(item, (place, cell, node, inNeighbor) -> table[first + place] = space.nodeDof(cell, node));
            for (int j = 0; j < pressures(); j++) {
                table[first + nodes + j] = space.pressureDof(cells[item], j);
            }
        }
        Constraints constraints = space.constraints();
        int[] dofs = new int[unknowns()];
        for (int item = 0; !constraints.isEmpty() && item < cells.length; item++) {
            dofs(item, dofs);
            boolean found = subface(item) != null;
            for (int entry = 0; entry < dofs.length && !found; entry++) {
                found = constraints.isConstrained(dofs[entry]);
            }
            if (found) {
                tied.set(item);
            }
        }
        restrictions = new AtomicReferenceArray<>(2 * tied.length());
    }

    private Support(Support plain) {
        space = plain.space;
        kind = plain.kind;
        cells = plain.cells;
        faces = plain.faces;
        pairs = plain.pairs;
        condensed = true;
        restrictions = new AtomicReferenceArray<>(0);
        table = newTable();
        Masters masters = new Masters(plain);
        for (int item = 0, at = 0; item < cells.length; item++, at += nodes() + pressures()) {
            writeMasters(masters, item, 0, nodes(), at);
            writeMasters(masters, item, unknowns() - pressures(), pressures(), at + nodes());
        }
    }

    /** Returns the owned cells; item {@code i} is cell {@code i}. */
    public static Support cells(Space space) {
        return cells(space, cell -> true);
    }

    /** Returns the owned cells that pass a test, such as a {@link Mesh#region}. */
    public static Support cells(Space space, IntPredicate chosen) {
        int[] cells =
                IntStream.range(0, space.mesh().ownedCellCount()).filter(chosen).toArray();
        return new Support(space, Kind.CELLS, cells, new int[cells.length], null);
    }

    /** Returns the owned cells' faces on one boundary. */
    public static Support boundary(Space space, int boundaryId) {
        Mesh mesh = space.mesh();
        int perCell = 2 * mesh.dimension();
        int[] slots = IntStream.range(0, mesh.ownedCellCount() * perCell)
                .filter(slot -> mesh.boundaryId(slot / perCell, slot % perCell) == boundaryId)
                .toArray();
        return new Support(
                space,
                Kind.BOUNDARY_FACES,
                IntStream.of(slots).map(slot -> slot / perCell).toArray(),
                IntStream.of(slots).map(slot -> slot % perCell).toArray(),
                null);
    }

    /** Returns the interior faces, each once: from the cell that comes first in the whole mesh. */
    public static Support interiorFaces(Space space) {
        InteriorFaces pairs = new InteriorFaces(space.mesh(), space.element().degree() + 1);
        return new Support(space, Kind.INTERIOR_FACES, pairs.cells.toIntArray(), pairs.faces.toIntArray(), pairs);
    }

    /**
     * Returns the same items with the free unknowns that they involve as their {@link #dofs}, for storing matrices that are
     * {@linkplain Restriction#condense condensed} already. An item has no more of those than entries; if it has fewer, the last
     * is repeated. They form no grid, so nothing can be integrated there. On a conforming mesh it is this support.
     *
     * @throws InvalidInputException if the space has other constraints than those of hanging nodes
     */
    public Support condensed() {
        if (!space.constraints().tieOnlyHangingNodes()) {
            throw new InvalidInputException(
                    "the space has constraints of your own; condense each item with its restriction");
        }
        return condensed || !space.mesh().isLocallyRefined() ? this : new Support(this);
    }

    /** Returns whether the {@link #dofs} are those of a {@link #condensed} support, and may form no grid. */
    public boolean isCondensed() {
        return condensed;
    }

    /** Returns the space of the unknowns. */
    public Space space() {
        return space;
    }

    /** Returns what the items are. */
    public Kind kind() {
        return kind;
    }

    /** Returns the number of items. */
    public int count() {
        return cells.length;
    }

    /** Returns the item's cell; on an interior face, the first of the two. Cells ascend with the items. */
    public int cell(int item) {
        return cells[item];
    }

    /** Returns the second cell of an interior face, and for other items the {@link #cell}. */
    public int neighbor(int item) {
        return pairs == null ? cells[item] : pairs.neighbors.getInt(item);
    }

    /** Returns the number that a face has in its {@link #cell}. */
    public int face(int item) {
        return faces[item];
    }

    /** Returns the number of nodes of an item. */
    public int nodes() {
        return space.nodesPerCell() / nodesPerAxis() * layers();
    }

    /** Returns the number of pressure unknowns of an item. */
    public int pressures() {
        return kind == Kind.INTERIOR_FACES ? 0 : space.pressuresPerCell();
    }

    /** Returns the number of unknowns of an item. */
    public int unknowns() {
        return space.element().components() * nodes() + pressures();
    }

    /** Returns how the free unknowns reach all of an item's {@link #dofs}. */
    public Restriction restriction(int item) {
        return restriction(item, unknowns());
    }

    /** Takes the number of all entries, or of those of component 0. */
    Restriction restriction(int item, int entries) {
        if (!tied.get(item)) {
            int[] dofs = new int[unknowns()];
            dofs(item, dofs);
            return new Restriction(entries == dofs.length ? dofs : Arrays.copyOf(dofs, entries));
        }
        int slot = 2 * item + (entries == unknowns() ? 0 : 1);
        if (restrictions.get(slot) == null) {
            restrictions.set(slot, new Restriction(new Masters(this), item, entries));
        }
        return restrictions.get(slot);
    }

    /**
     * Writes an item's unknowns: component 0 at every node, then the other components likewise, then the pressure. Some may
     * be constrained, or lie in a coarser cell than the face; the {@link #restriction} leads to the free ones.
     */
    public void dofs(int item, int[] out) {
        int nodes = nodes();
        int first = item * (nodes + pressures());
        for (int node = 0; node < nodes; node++) {
            out[node] = table.length == 0 ? space.nodeDof(cells[item], node) : table[first + node];
        }
        int velocities = space.element().components() * nodes;
        for (int i = nodes; i < velocities; i++) {
            out[i] = out[i - nodes] + 1;
        }
        for (int j = 0; j < pressures(); j++) {
            out[velocities + j] = table.length == 0 ? space.pressureDof(cells[item], j) : table[first + nodes + j];
        }
    }

    @Override
    public String toString() {
        return "Support[kind=" + kind + ", count=" + count() + "]";
    }

    int nodesPerAxis() {
        return space.element().degree() + 1;
    }

    /** Returns the length of the grid's axis 0. */
    int layers() {
        return kind == Kind.INTERIOR_FACES ? 2 * nodesPerAxis() - 1 : nodesPerAxis();
    }

    /** Returns null unless the item is a face between two levels. */
    @Nullable
    Subface subface(int item) {
        return pairs == null ? null : pairs.subfaces.get(item);
    }

    boolean hasTiedItems() {
        return !tied.isEmpty();
    }

    boolean isTied(int item) {
        return tied.get(item);
    }

    void visitNodes(int item, NodeVisitor visitor) {
        int cell = cells[item];
        if (kind == Kind.CELLS) {
            for (int node = 0; node < space.nodesPerCell(); node++) {
                visitor.visit(node, cell, node, false);
            }
            return;
        }
        int n = nodesPerAxis();
        int[] own = space.mesh().faceAlignedNodes(cell, faces[item], n);
        for (int line = 0; line < own.length / n; line++) {
            for (int layer = 0; layer < n; layer++) {
                visitor.visit(line * layers() + layer, cell, own[line * n + layer], false);
            }
        }
        if (kind == Kind.INTERIOR_FACES) {
            int[] other = space.mesh().neighborAlignedNodes(cell, faces[item], n);
            Subface subface = subface(item);
            for (int line = 0; line < other.length / n; line++) {
                if (subface != null && !subface.neighborIsCoarse) {
                    visitor.visit(line * layers(), neighbor(item), other[line * n], true);
                }
                for (int layer = 1; layer < n; layer++) {
                    visitor.visit(line * layers() + n - 1 + layer, neighbor(item), other[line * n + layer], true);
                }
            }
        }
    }

    /** Fills so many places of the table with the free unknowns of as many entries. */
    private void writeMasters(Masters masters, int item, int first, int count, int at) {
        int end = at;
        for (int entry = first; entry < first + count; entry++) {
            masters.moveTo(item, entry);
            for (int i = 0; i < masters.count; i++) {
                int place = at;
                while (place < end && table[place] != masters.dofs[i]) {
                    place++;
                }
                if (place == end) {
                    table[end++] = masters.dofs[i];
                }
            }
        }
        if (end < at + count) {
            Arrays.fill(table, end, at + count, table[end - 1]);
        }
    }

    private int[] newTable() {
        return new int[Require.arrayLength("the items' unknowns", (long) (nodes() + pressures()) * cells.length)];
    }

    interface NodeVisitor {
        void visit(int place, int cell, int node, boolean inNeighbor);
    }
}
