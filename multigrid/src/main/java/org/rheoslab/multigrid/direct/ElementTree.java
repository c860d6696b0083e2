package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * The symbolic factorisation of a sum of dense elements that sit at the leaves of a {@link Dissection}. An unknown is
 * eliminated at the lowest node that has all its elements.
 */
final class ElementTree {
    private final Dissection tree;
    private final int[][] unknownsOf;
    private final Groups elementsAt;
    private final boolean[] zeroDiagonal;
    private final int[] firstLeaf;
    private final int[] lastLeaf;
    private final int[] seenBy;
    private final List<Front> fronts = new ArrayList<>();
    private int nodes;

    /** A front that may yet be merged into its parent's. */
    private record Node(IntArrayList pivots, IntArrayList border, IntArrayList children, IntArrayList elements) {
        Node() {
            this(new IntArrayList(), new IntArrayList(), new IntArrayList(), new IntArrayList());
        }
    }

    private ElementTree(Dissection tree, int[][] unknownsOf, int[] leafOf, boolean[] zeroDiagonal, boolean[] kept) {
        this.tree = tree;
        this.unknownsOf = unknownsOf;
        this.zeroDiagonal = zeroDiagonal;
        elementsAt = Groups.of(leafOf, tree.position().length);
        seenBy = new int[kept.length];
        firstLeaf = new int[kept.length];
        lastLeaf = new int[kept.length];
        for (int unknown = 0; unknown < kept.length; unknown++) {
            firstLeaf[unknown] = kept[unknown] ? -1 : Integer.MAX_VALUE;
        }
        for (int element = 0; element < leafOf.length; element++) {
            for (int unknown : unknownsOf[element]) {
                firstLeaf[unknown] = Math.min(firstLeaf[unknown], leafOf[element]);
                lastLeaf[unknown] = Math.max(lastLeaf[unknown], leafOf[element]);
            }
        }
    }

    /**
     * Returns the fronts in postorder, whose entries are numbers of elements.
     *
     * @param leafOf each element's place in the tree's order
     * @param kept the unknowns that are not eliminated, and form the last front's border
     */
    static Front[] fronts(Dissection tree, int[][] unknownsOf, int[] leafOf, boolean[] zeroDiagonal, boolean[] kept) {
        ElementTree analysis = new ElementTree(tree, unknownsOf, leafOf, zeroDiagonal, kept);
        analysis.finish(analysis.node(0, tree.position().length));
        return Front.inPostorder(analysis.fronts);
    }

    private Node node(int from, int to) {
        Node node = new Node();
        if (to - from == 1) {
            nodes++;
            for (int element : elementsAt.membersOf(from)) {
                node.elements.add(element);
                take(node, unknownsOf[element], unknownsOf[element].length, from, to);
            }
            return node;
        }
        int middle = tree.middle(from, to);
        Node[] halves = {node(from, middle), node(middle, to)};
        nodes++;
        for (Node half : halves) {
            take(node, half.border.elements(), half.border.size(), from, to);
        }
        for (Node half : halves) {
            if (Front.absorbs(node.pivots.size() + node.border.size(), half.pivots.size(), half.border.size())) {
                node.pivots.addElements(0, half.pivots.elements(), 0, half.pivots.size());
                node.children.addAll(half.children);
                node.elements.addAll(half.elements);
            } else {
                node.children.add(finish(half));
            }
        }
        return node;
    }

    private void take(Node node, int[] unknowns, int count, int from, int to) {
        for (int i = 0; i < count; i++) {
            int unknown = unknowns[i];
            if (seenBy[unknown] != nodes) {
                seenBy[unknown] = nodes;
                (firstLeaf[unknown] >= from && lastLeaf[unknown] < to ? node.pivots : node.border).add(unknown);
            }
        }
    }

    /** Pressures come after the velocities that give them a pivot. Returns the front's number. */
    private int finish(Node node) {
        int[] unknowns = new int[node.pivots.size() + node.border.size()];
        int low = 0;
        int high = node.pivots.size();
        for (int i = 0; i < node.pivots.size(); i++) {
            int unknown = node.pivots.getInt(i);
            unknowns[zeroDiagonal[unknown] ? --high : low++] = unknown;
        }
        node.border.getElements(0, unknowns, node.pivots.size(), node.border.size());
        fronts.add(new Front(unknowns, node.pivots.size(), node.children.toIntArray(), node.elements));
        return fronts.size() - 1;
    }
}
