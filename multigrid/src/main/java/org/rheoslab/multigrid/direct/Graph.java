package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * An undirected graph without loops.
 *
 * @param start vertex {@code v} has the edges from {@code start[v]} to {@code start[v + 1] - 1}
 * @param neighbours each edge's other end
 * @param strength each edge's weight: the number of original edges that it stands for
 * @param weight each vertex's weight: the number of unknowns that it stands for
 */
record Graph(int[] start, int[] neighbours, int[] strength, int[] weight) {
    int size() {
        return weight.length;
    }

    int degree(int vertex) {
        return start[vertex + 1] - start[vertex];
    }

    /** Returns the graph induced by some vertices. {@code local} is scratch, all -1 before and after. */
    Graph induced(int[] vertices, int[] local) {
        int edges = 0;
        for (int i = 0; i < vertices.length; i++) {
            local[vertices[i]] = i;
            edges += degree(vertices[i]);
        }
        Graph part = allocate(vertices.length, edges);
        int next = 0;
        for (int i = 0; i < vertices.length; i++) {
            for (int edge = start[vertices[i]]; edge < start[vertices[i] + 1]; edge++) {
                if (local[neighbours[edge]] >= 0) {
                    part.strength[next] = strength[edge];
                    part.neighbours[next++] = local[neighbours[edge]];
                }
            }
            part.start[i + 1] = next;
            part.weight[i] = weight[vertices[i]];
        }
        for (int vertex : vertices) {
            local[vertex] = -1;
        }
        return part;
    }

    /** Pairs each vertex with the free neighbour that is most strongly joined to it for its weight. */
    Groups match(Random random) {
        int[] pairOf = new int[size()];
        Arrays.fill(pairOf, -1);
        int count = 0;
        int isolated = -1;
        for (int vertex : IntArrays.shuffle(IntStream.range(0, size()).toArray(), random)) {
            if (pairOf[vertex] >= 0) {
                continue;
            }
            int mate = vertex;
            float strongest = 0;
            for (int edge = start[vertex]; edge < start[vertex + 1]; edge++) {
                int other = neighbours[edge];
                if (pairOf[other] < 0 && strength[edge] > strongest * weight[other]) {
                    strongest = (float) strength[edge] / weight[other];
                    mate = other;
                }
            }
            if (degree(vertex) == 0 && isolated >= 0) {
                pairOf[vertex] = pairOf[isolated];
                isolated = -1;
            } else {
                isolated = degree(vertex) == 0 ? vertex : isolated;
                pairOf[mate] = count;
                pairOf[vertex] = count++;
            }
        }
        return Groups.of(pairOf, count);
    }

    /** Returns the graph with one vertex for each group. */
    Graph contract(Groups groups) {
        Graph coarse = allocate(groups.count(), start[size()]);
        int[] groupOf = groups.groupOf();
        int[] slot = new int[groups.count()];
        Arrays.fill(slot, -1);
        int next = 0;
        for (int group = 0; group < groups.count(); group++) {
            int first = next;
            for (int i = groups.start()[group]; i < groups.start()[group + 1]; i++) {
                int vertex = groups.members()[i];
                coarse.weight[group] += weight[vertex];
                for (int edge = start[vertex]; edge < start[vertex + 1]; edge++) {
                    int other = groupOf[neighbours[edge]];
                    if (other != group) {
                        if (slot[other] < first) {
                            slot[other] = next;
                            coarse.neighbours[next++] = other;
                        }
                        coarse.strength[slot[other]] += strength[edge];
                    }
                }
            }
            coarse.start[group + 1] = next;
        }
        return coarse;
    }

    /** Returns the graph that joins two groups of unknowns if the first row of either has a column in the other. */
    static Graph ofRows(int[] rowStart, int[] columns, Groups groups) {
        int count = groups.count();
        IntArrayList ends = new IntArrayList();
        int[] seenBy = new int[count];
        Arrays.fill(seenBy, -1);
        int[] start = new int[count + 1];
        int[] weight = new int[count];
        for (int group = 0; group < count; group++) {
            int row = groups.first(group);
            seenBy[group] = group;
            for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
                int other = groups.groupOf()[columns[entry]];
                if (seenBy[other] != group) {
                    seenBy[other] = group;
                    ends.add(other);
                }
            }
            start[group + 1] = ends.size();
            weight[group] = groups.size(group);
        }
        return symmetric(start, ends.toIntArray(), weight);
    }

    private static Graph symmetric(int[] start, int[] ends, int[] weight) {
        int count = weight.length;
        int[] origin = new int[ends.length];
        for (int vertex = 0; vertex < count; vertex++) {
            Arrays.fill(origin, start[vertex], start[vertex + 1], vertex);
        }
        Groups incoming = Groups.of(ends, count);
        IntArrayList both = new IntArrayList(ends.length);
        int[] bothStart = new int[count + 1];
        int[] seenBy = new int[count];
        Arrays.fill(seenBy, -1);
        for (int vertex = 0; vertex < count; vertex++) {
            for (int edge = start[vertex]; edge < start[vertex + 1]; edge++) {
                seenBy[ends[edge]] = vertex;
                both.add(ends[edge]);
            }
            for (int i = incoming.start()[vertex]; i < incoming.start()[vertex + 1]; i++) {
                if (seenBy[origin[incoming.members()[i]]] != vertex) {
                    both.add(origin[incoming.members()[i]]);
                }
            }
            bothStart[vertex + 1] = both.size();
        }
        int[] strength = new int[both.size()];
        Arrays.fill(strength, 1);
        return new Graph(bothStart, both.elements(), strength, weight);
    }

    private static Graph allocate(int vertices, int edges) {
        return new Graph(new int[vertices + 1], new int[edges], new int[edges], new int[vertices]);
    }
}
