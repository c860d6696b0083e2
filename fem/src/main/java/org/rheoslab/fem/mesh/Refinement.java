package org.rheoslab.fem.mesh;

import java.util.ArrayList;
import java.util.List;

/**
 * The topology of a mesh that has been refined evenly. It is worked out from the unrefined one when asked for, so it takes
 * no memory. The children of cell {@code c} are {@code c * 2^d + i}, with {@code i} lexicographic.
 *
 * @param root the unrefined topology
 * @param depth the number of refinements
 */
record Refinement(Topology root, int depth) {
    /** A node of the {@code n^d} grid in a cell. */
    record Node(long cell, int node) {}

    long neighbor(long cell, int face) {
        return neighbor(cell, face, depth, link(cell, face));
    }

    int link(long cell, int face) {
        int slot = rootSlot(cell, face);
        return slot < 0 ? FaceLinks.link(face ^ 1, 0) : root.links[slot];
    }

    int boundaryId(long cell, int face) {
        int slot = rootSlot(cell, face);
        return slot < 0 ? -1 : root.boundaryIds[slot];
    }

    /** Returns each node that stands for the same point of an {@code n^d} grid as the given one, beginning with that. */
    List<Node> twins(long cell, int node, int n) {
        List<Node> found = new ArrayList<>();
        found.add(new Node(cell, node));
        for (int i = 0; i < found.size(); i++) {
            Node here = found.get(i);
            for (int axis = 0, rest = here.node; axis < root.dimension; axis++, rest /= n) {
                if (rest % n == 0 || rest % n == n - 1) {
                    addTwin(here, 2 * axis + (rest % n == 0 ? 0 : 1), n, found);
                }
            }
        }
        return found;
    }

    private void addTwin(Node here, int face, int n, List<Node> found) {
        int link = link(here.cell, face);
        long there = neighbor(here.cell, face, depth, link);
        if (there < 0) {
            return;
        }
        int node = root.faceLinks.alignedNodes(link, n)[placeOnFace(face, n, here.node)];
        for (Node known : found) {
            if (known.cell == there && known.node == node) {
                return;
            }
        }
        found.add(new Node(there, node));
    }

    private long neighbor(long cell, int face, int level, int link) {
        if (level == 0) {
            return root.neighbors[(int) cell * root.facesPerCell + face];
        } else if ((cell >> (face / 2) & 1) != face % 2) {
            return cell ^ (1L << (face / 2));
        }
        long across = neighbor(cell >> root.dimension, face, level - 1, link);
        int place = placeOnFace(face, 2, (int) cell & ((1 << root.dimension) - 1));
        return across < 0 ? -1 : (across << root.dimension) + root.faceLinks.alignedNodes(link, 2)[place];
    }

    /** Returns the place in {@link Topology#faceNodes} of a node on the face. */
    private int placeOnFace(int face, int n, int node) {
        int[] nodes = root.faceNodes(face, n);
        int place = 0;
        while (nodes[place] != node) {
            place += n;
        }
        return place;
    }

    /** Returns the slot of the unrefined face that a face is part of, or -1 if it lies inside an unrefined cell. */
    private int rootSlot(long cell, int face) {
        long ancestor = cell;
        for (int level = 0; level < depth; level++, ancestor >>= root.dimension) {
            if ((ancestor >> (face / 2) & 1) != face % 2) {
                return -1;
            }
        }
        return (int) ancestor * root.facesPerCell + face;
    }
}
