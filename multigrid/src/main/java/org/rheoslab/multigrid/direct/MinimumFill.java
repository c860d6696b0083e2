package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Orders a small part of a graph greedily, on bit sets. Neighbours outside the part count, and are eliminated later. */
final class MinimumFill {
    private MinimumFill() {}

    /** Returns the vertices in the order of elimination. {@code local} is scratch, all -1 before and after. */
    static int[] order(Graph graph, int[] vertices, int[] local) {
        long[][] adjacent = adjacency(graph, vertices, local);
        int count = vertices.length;
        int[] degree = new int[count];
        int[] clique = new int[count];
        for (int i = 0; i < count; i++) {
            degree[i] = merge(adjacent[i], adjacent[i]);
        }
        int[] order = new int[count];
        boolean[] done = new boolean[count];
        for (int step = 0; step < count; step++) {
            int best = -1;
            long least = Long.MAX_VALUE;
            for (int i = 0; i < count; i++) {
                // The pairs of neighbours, less those known to be joined by an earlier elimination.
                long fill = (long) degree[i] * degree[i] - (long) clique[i] * clique[i];
                if (!done[i] && fill < least) {
                    least = fill;
                    best = i;
                }
            }
            order[step] = vertices[best];
            done[best] = true;
            adjacent[best][best >> 6] &= ~(1L << best);
            for (int i = 0; i < count; i++) {
                if ((adjacent[best][i >> 6] & (1L << i)) != 0) {
                    adjacent[i][best >> 6] &= ~(1L << best);
                    degree[i] = merge(adjacent[best], adjacent[i]);
                    clique[i] = Math.max(clique[i], degree[best]) - 1;
                }
            }
        }
        return order;
    }

    /** Returns for each vertex the set of itself and its neighbours. */
    private static long[][] adjacency(Graph graph, int[] vertices, int[] local) {
        IntArrayList known = new IntArrayList(vertices);
        for (int i = 0; i < vertices.length; i++) {
            local[vertices[i]] = i;
        }
        for (int vertex : vertices) {
            for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
                if (local[graph.neighbours()[edge]] < 0) {
                    local[graph.neighbours()[edge]] = known.size();
                    known.add(graph.neighbours()[edge]);
                }
            }
        }
        long[][] adjacent = new long[vertices.length][(known.size() + 63) / 64];
        for (int i = 0; i < vertices.length; i++) {
            adjacent[i][i >> 6] |= 1L << i;
            for (int edge = graph.start()[vertices[i]]; edge < graph.start()[vertices[i] + 1]; edge++) {
                int other = local[graph.neighbours()[edge]];
                adjacent[i][other >> 6] |= 1L << other;
            }
        }
        known.forEach((int vertex) -> local[vertex] = -1);
        return adjacent;
    }

    /** Adds one set to another and returns the size of the union. */
    private static int merge(long[] from, long[] into) {
        int size = 0;
        for (int word = 0; word < into.length; word++) {
            into[word] |= from[word];
            size += Long.bitCount(into[word]);
        }
        return size;
    }
}
