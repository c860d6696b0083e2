package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.Workers;

/** The symbolic factorisation: finds the fronts of a pattern and gives each matrix entry to one of them. */
final class AssemblyTree {

    private final Groups groups;
    private final Graph graph;
    private final boolean[] zeroDiagonal;

    /** A front in terms of the graph's vertices. */
    private static final class Node {
        final IntArrayList pivots = new IntArrayList();
        final List<Node> children = new ArrayList<>();
        int[] border = {};
        long pivotWeight;
        long borderWeight;
        int number;
    }

    private AssemblyTree(SparseMatrix pattern, boolean[] zeroDiagonalRows) {
        groups = Groups.ofEqualRows(pattern.rowStart(), pattern.columns(), zeroDiagonalRows);
        graph = Graph.ofRows(pattern.rowStart(), pattern.columns(), groups);
        zeroDiagonal = new boolean[groups.count()];
        for (int group = 0; group < groups.count(); group++) {
            zeroDiagonal[group] = zeroDiagonalRows[groups.first(group)];
        }
    }

    /** Returns the fronts in postorder: those of a subtree are consecutive and end with its root. */
    static Front[] fronts(SparseMatrix pattern, boolean[] zeroDiagonal, Workers workers) {
        AssemblyTree tree = new AssemblyTree(pattern, zeroDiagonal);
        List<Node> roots = tree.eliminate(NestedDissection.order(tree.graph, tree.zeroDiagonal, workers));
        Front[] fronts = tree.expand(postorder(roots));
        shareOutEntries(pattern, fronts);
        return fronts;
    }

    private List<Node> eliminate(int[] order) {
        int[] stepOf = Groups.of(order, order.length).members();
        Node[] nodes = new Node[order.length];
        Arrays.setAll(nodes, vertex -> new Node());
        List<Node> roots = new ArrayList<>();
        int[] seenAt = new int[order.length];
        Arrays.fill(seenAt, -1);
        int[] border = new int[order.length];
        for (int step = 0; step < order.length; step++) {
            int vertex = order[step];
            Node node = nodes[vertex];
            int count = 0;
            int parentStep = order.length;
            for (int source = -1; source < node.children.size(); source++) {
                int[] reached = source < 0
                        ? Arrays.copyOfRange(graph.neighbours(), graph.start()[vertex], graph.start()[vertex + 1])
                        : node.children.get(source).border;
                for (int other : reached) {
                    if (stepOf[other] > step && seenAt[other] != step) {
                        seenAt[other] = step;
                        border[count++] = other;
                        node.borderWeight += graph.weight()[other];
                        parentStep = Math.min(parentStep, stepOf[other]);
                    }
                }
            }
            node.border = Arrays.copyOf(border, count);
            node.pivotWeight = graph.weight()[vertex];
            absorbChildren(node);
            node.pivots.add(vertex);
            (count == 0 ? roots : nodes[order[parentStep]].children).add(node);
        }
        return roots;
    }

    /** Merges into a front those children that add few zeros to it. */
    private static void absorbChildren(Node node) {
        List<Node> candidates = new ArrayList<>(node.children);
        candidates.sort(Comparator.comparingLong(child -> -child.borderWeight));
        node.children.clear();
        for (Node child : candidates) {
            if (Front.absorbs(node.pivotWeight + node.borderWeight, child.pivotWeight, child.borderWeight)) {
                node.pivotWeight += child.pivotWeight;
                node.pivots.addAll(child.pivots);
                node.children.addAll(child.children);
                child.pivots.clear();
                child.pivots.trim();
                child.border = IntArrays.EMPTY_ARRAY;
            } else {
                node.children.add(child);
            }
        }
    }

    private static List<Node> postorder(List<Node> roots) {
        List<Node> nodes = new ArrayList<>();
        Deque<Node> stack = new ArrayDeque<>(roots);
        while (!stack.isEmpty()) {
            Node node = stack.removeLast();
            nodes.add(node);
            stack.addAll(node.children);
        }
        Collections.reverse(nodes);
        return nodes;
    }

    /** Turns vertices into unknowns. All fronts list them in one order, so that a child's border maps to long runs. */
    private Front[] expand(List<Node> nodes) {
        int[] rank = new int[graph.size()];
        int next = 0;
        for (Node node : nodes) {
            node.pivots.sort((a, b) -> Boolean.compare(zeroDiagonal[a], zeroDiagonal[b]));
            for (int i = 0; i < node.pivots.size(); i++) {
                rank[node.pivots.getInt(i)] = next++;
            }
        }
        Front[] fronts = new Front[nodes.size()];
        for (int number = 0; number < fronts.length; number++) {
            Node node = nodes.get(number);
            node.number = number;
            IntArrays.unstableSort(node.border, (a, b) -> Integer.compare(rank[a], rank[b]));
            IntArrayList unknowns = new IntArrayList();
            node.pivots.addElements(node.pivots.size(), node.border);
            node.pivots.forEach((int group) ->
                    unknowns.addElements(unknowns.size(), groups.members(), groups.start()[group], groups.size(group)));
            int[] children =
                    node.children.stream().mapToInt(child -> child.number).toArray();
            fronts[number] = new Front(unknowns.toIntArray(), (int) node.pivotWeight, children);
        }
        return fronts;
    }

    /** An entry belongs to the first front that eliminates its row or its column. A run is a row, a first entry and an end. */
    private static void shareOutEntries(SparseMatrix pattern, Front[] fronts) {
        int[] frontOf = new int[pattern.rowCount()];
        for (int number = 0; number < fronts.length; number++) {
            for (int i = 0; i < fronts[number].pivots(); i++) {
                frontOf[fronts[number].unknowns()[i]] = number;
            }
        }
        for (int row = 0; row < frontOf.length; row++) {
            int end = pattern.rowStart()[row + 1];
            for (int entry = pattern.rowStart()[row]; entry < end; ) {
                int first = entry;
                int owner = Math.min(frontOf[row], frontOf[pattern.columns()[entry]]);
                while (entry < end && Math.min(frontOf[row], frontOf[pattern.columns()[entry]]) == owner) {
                    entry++;
                }
                IntArrayList runs = fronts[owner].entries();
                runs.add(row);
                runs.add(first);
                runs.add(entry);
            }
        }
        for (Front front : fronts) {
            front.entries().trim();
        }
    }
}
