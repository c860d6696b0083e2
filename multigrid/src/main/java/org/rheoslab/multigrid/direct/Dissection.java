package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.mesh.Mesh;

/**
 * A binary tree whose leaves are cells. Each node's cells are consecutive in the tree's order.
 *
 * @param position each cell's place in that order
 * @param depthOfCut for each place from 1 on, the depth of the node whose halves meet just before it
 */
record Dissection(int[] position, int[] depthOfCut) {
    /** Returns the tree that halves a row of leaves again and again. */
    static Dissection ofRow(int leaves) {
        int[] depths = new int[leaves];
        Arrays.setAll(depths, Dissection::depthInRow);
        return new Dissection(IntStream.range(0, leaves).toArray(), depths);
    }

    /** Returns the tree of a mesh's owned cells. It cuts between unrefined cells first, and then follows the refinement. */
    static Dissection of(Mesh mesh, Workers workers) {
        int cells = mesh.ownedCellCount();
        int[] blockOf = new int[cells];
        for (int cell = 1; cell < cells; cell++) {
            blockOf[cell] = mesh.ancestor(cell) - mesh.ancestor(0);
        }
        Groups blocks = Groups.of(blockOf, blockOf[cells - 1] + 1);
        int[] order = IntStream.range(0, blocks.count()).toArray();
        int[] depths = new int[order.length];
        bisect(faceGraph(mesh, blocks), order, depths, workers);
        Dissection tree = new Dissection(new int[cells], new int[cells]);
        for (int i = 0, next = 0; i < order.length; i++) {
            int first = blocks.first(order[i]);
            for (int cell = first; cell < first + blocks.size(order[i]); cell++, next++) {
                tree.position[cell] = next;
                tree.depthOfCut[next] = cell == first ? depths[i] : order.length + depthInRow(mesh.curvePosition(cell));
            }
        }
        return tree;
    }

    /** Returns where the leaves from {@code from} to {@code to - 1}, which are those of a node, are cut. */
    int middle(int from, int to) {
        int middle = from + 1;
        for (int place = from + 2; place < to; place++) {
            middle = depthOfCut[place] < depthOfCut[middle] ? place : middle;
        }
        return middle;
    }

    private static int depthInRow(long place) {
        return Long.SIZE - Long.numberOfTrailingZeros(place);
    }

    private static Graph faceGraph(Mesh mesh, Groups blocks) {
        int faces = 2 * mesh.dimension();
        int[] start = new int[blocks.groupOf().length + 1];
        IntArrayList found = new IntArrayList(blocks.groupOf().length * faces);
        for (int cell = 0; cell < blocks.groupOf().length; cell++) {
            for (int face = 0; face < faces; face++) {
                for (int other : mesh.neighbors(cell, face)) {
                    if (other >= 0 && other < blocks.groupOf().length) {
                        found.add(other);
                    }
                }
            }
            start[cell + 1] = found.size();
        }
        int[] neighbours = found.toIntArray();
        int[] ones = new int[Math.max(neighbours.length, start.length)];
        Arrays.fill(ones, 1);
        return new Graph(start, neighbours, ones, Arrays.copyOf(ones, start.length - 1)).contract(blocks);
    }

    /** Goes depth by depth, so that the threads can share the work and the result does not depend on them. */
    private static void bisect(Graph graph, int[] order, int[] depths, Workers workers) {
        int[][] local = new int[workers.count()][graph.size()];
        Arrays.stream(local).forEach(scratch -> Arrays.fill(scratch, -1));
        Queue<int[]> pending = new ConcurrentLinkedQueue<>(List.of(new int[] {0, order.length, 0}));
        while (!pending.isEmpty()) {
            Queue<int[]> ranges = new ConcurrentLinkedQueue<>(pending);
            pending.clear();
            workers.run(part -> {
                for (int[] range = ranges.poll(); range != null; range = ranges.poll()) {
                    if (range[1] - range[0] > 1) {
                        int middle = split(graph, order, range[0], range[1], local[part]);
                        depths[middle] = range[2];
                        pending.add(new int[] {range[0], middle, range[2] + 1});
                        pending.add(new int[] {middle, range[1], range[2] + 1});
                    }
                }
            });
        }
    }

    private static int split(Graph graph, int[] order, int from, int to, int[] local) {
        if (to - from == 2) {
            return from + 1;
        }
        Interruption.poll();
        int[] vertices = Arrays.copyOfRange(order, from, to);
        Groups sides = Groups.of(Bisection.find(graph.induced(vertices, local), new Random(from)), 2);
        for (int i = 0; i < vertices.length; i++) {
            order[from + i] = vertices[sides.members()[i]];
        }
        return from + sides.size(0);
    }
}
