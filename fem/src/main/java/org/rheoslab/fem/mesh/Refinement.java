package org.rheoslab.fem.mesh;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.IntUnaryOperator;

/**
 * The topology of a mesh that has been refined evenly. It is worked out from the unrefined one when asked for, so a fine
 * mesh takes no memory, and each of many processes can know all of it.
 *
 * @param root the unrefined topology
 * @param depth the number of refinements
 */
record Refinement(Topology root, int depth) {
    int dimension() {
        return root.dimension;
    }

    int cellCount() {
        return root.cellCount() << (root.dimension * depth);
    }

    int neighbor(int cell, int face) {
        return neighbor(cell, face, depth, link(cell, face));
    }

    int link(int cell, int face) {
        int slot = rootSlot(cell, face);
        return slot < 0 ? FaceLinks.link(face ^ 1, 0) : root.links[slot];
    }

    int boundaryId(int cell, int face) {
        int slot = rootSlot(cell, face);
        return slot < 0 ? -1 : root.boundaryIds[slot];
    }

    /** Returns the topology of some cells. {@code local} gives -1 for those that are left out. */
    Topology select(int count, IntUnaryOperator global, IntUnaryOperator local) {
        Topology chosen = new Topology(root.dimension, count, root.faceLinks);
        for (int slot = 0; slot < chosen.neighbors.length; slot++) {
            int cell = global.applyAsInt(slot / root.facesPerCell);
            int face = slot % root.facesPerCell;
            chosen.neighbors[slot] = local.applyAsInt(neighbor(cell, face));
            chosen.links[slot] = (byte) link(cell, face);
            chosen.boundaryIds[slot] = boundaryId(cell, face);
        }
        return chosen;
    }

    /**
     * Returns each {@code cell * n^d + node} that stands for the same point of an {@code n^d} grid as the given one,
     * beginning with that.
     */
    long[] twins(int cell, int node, int n) {
        int perCell = root.faceNodes(0, n).length;
        LongArrayList found = LongArrayList.of((long) cell * perCell + node);
        for (int i = 0; i < found.size(); i++) {
            int here = (int) (found.getLong(i) / perCell);
            for (int face = 0; face < root.facesPerCell; face++) {
                int place = placeOnFace(face, n, (int) (found.getLong(i) % perCell));
                int there = place < 0 ? -1 : neighbor(here, face);
                long twin = there < 0
                        ? -1
                        : (long) there * perCell + root.faceLinks.alignedNodes(link(here, face), n)[place];
                if (twin >= 0 && !found.contains(twin)) {
                    found.add(twin);
                }
            }
        }
        return found.toLongArray();
    }

    private int neighbor(int cell, int face, int level, int link) {
        if (level == 0) {
            return root.neighbors[cell * root.facesPerCell + face];
        }
        int place = placeOnFace(face, 2, cell & ((1 << root.dimension) - 1));
        if (place < 0) {
            return cell ^ (1 << (face / 2));
        }
        int across = neighbor(cell >> root.dimension, face, level - 1, link);
        return across < 0 ? -1 : (across << root.dimension) + root.faceLinks.alignedNodes(link, 2)[place];
    }

    /** Returns a node's place in {@link Topology#faceNodes}, or -1 if it is not on the face. */
    private int placeOnFace(int face, int n, int node) {
        int[] nodes = root.faceNodes(face, n);
        for (int place = 0; place < nodes.length; place += n) {
            if (nodes[place] == node) {
                return place;
            }
        }
        return -1;
    }

    /** Returns the slot of the unrefined face that a face is part of, or -1 if it lies inside an unrefined cell. */
    private int rootSlot(int cell, int face) {
        int ancestor = cell;
        for (int level = 0; level < depth; level++, ancestor >>= root.dimension) {
            if ((ancestor >> (face / 2) & 1) != face % 2) {
                return -1;
            }
        }
        return ancestor * root.facesPerCell + face;
    }
}
