package org.rheoslab.fem.matrixfree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Partition;
import org.rheoslab.fem.space.Space;

/**
 * A list of cells or faces, called items, and the unknowns that an integral over each involves.
 *
 * <p>The nodes of an item form a tensor grid. On a face, axis 0 of the grid leads from the face into the cell, whatever
 * the cell's orientation, so one kernel serves all faces. On an interior face that axis goes on with the neighbour's
 * layers of nodes, again away from the face.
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

    /** The unknown of component 0 at each node of each face. */
    private final int[] faceNodeDofs;

    private Support(Space space, Kind kind, int[] cells, int[] faces) {
        this.space = space;
        this.kind = kind;
        this.cells = cells;
        this.faces = faces;
        int nodes = nodes();
        faceNodeDofs =
                new int[kind == Kind.CELLS ? 0 : Require.arrayLength("the faces' nodes", (long) nodes * cells.length)];
        for (int item = 0; kind != Kind.CELLS && item < cells.length; item++) {
            int first = item * nodes;
            visitNodes(
                    item, (place, cell, node, inNeighbor) -> faceNodeDofs[first + place] = space.nodeDof(cell, node));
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
        return new Support(space, Kind.CELLS, cells, new int[cells.length]);
    }

    /** Returns the owned cells' faces on one boundary. */
    public static Support boundary(Space space, int boundaryId) {
        return faces(space, Kind.BOUNDARY_FACES, (cell, face) -> space.mesh().boundaryId(cell, face) == boundaryId);
    }

    /** Returns the interior faces, each once: from the cell that comes first in the whole mesh. */
    public static Support interiorFaces(Space space) {
        Mesh mesh = space.mesh();
        Partition partition = mesh.partition();
        return faces(space, Kind.INTERIOR_FACES, (cell, face) -> {
            int neighbor = mesh.neighbor(cell, face);
            if (neighbor == cell) {
                return mesh.neighborFace(cell, face) > face;
            }
            return neighbor >= 0 && partition.globalCell(neighbor) > partition.globalCell(cell);
        });
    }

    private static Support faces(Space space, Kind kind, FaceFilter filter) {
        IntArrayList cells = new IntArrayList();
        IntArrayList faces = new IntArrayList();
        for (int cell = 0; cell < space.mesh().ownedCellCount(); cell++) {
            for (int face = 0; face < 2 * space.mesh().dimension(); face++) {
                if (filter.takes(cell, face)) {
                    cells.add(cell);
                    faces.add(face);
                }
            }
        }
        return new Support(space, kind, cells.toIntArray(), faces.toIntArray());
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

    Restriction restriction(int item, int entries) {
        int[] dofs = new int[unknowns()];
        dofs(item, dofs);
        return new Restriction(Arrays.copyOf(dofs, entries), space.constraints());
    }

    /**
     * Writes an item's unknowns: component 0 at every node, then the other components likewise, then the pressure. Some may
     * be constrained; the {@link #restriction} leads to the free ones.
     */
    public void dofs(int item, int[] out) {
        int nodes = nodes();
        for (int node = 0; node < nodes; node++) {
            out[node] = kind == Kind.CELLS ? space.nodeDof(cells[item], node) : faceNodeDofs[item * nodes + node];
        }
        int velocities = space.element().components() * nodes;
        for (int i = nodes; i < velocities; i++) {
            out[i] = out[i - nodes] + 1;
        }
        for (int j = 0; j < pressures(); j++) {
            out[velocities + j] = space.pressureDof(cells[item], j);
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
            int neighbor = space.mesh().neighbor(cell, faces[item]);
            int[] other = space.mesh().neighborAlignedNodes(cell, faces[item], n);
            for (int line = 0; line < other.length / n; line++) {
                for (int layer = 1; layer < n; layer++) {
                    visitor.visit(line * layers() + n - 1 + layer, neighbor, other[line * n + layer], true);
                }
            }
        }
    }

    interface NodeVisitor {
        void visit(int place, int cell, int node, boolean inNeighbor);
    }

    private interface FaceFilter {
        boolean takes(int cell, int face);
    }
}
