package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;

/**
 * Splits a graph into sides 0 and 1 and a light set of vertices between them. The graph is coarsened by matching, split
 * there, and the split is improved on the way back by Fiduccia-Mattheyses passes.
 */
final class Separator {
    /** The side of the vertices that separate the other two. */
    static final int BETWEEN = 2;

    private static final int COARSEST_SIZE = 60;
    private static final int SEEDS = 4;
    private static final int MOST_PASSES = 10;

    private final Graph graph;
    private final int[] side;
    private final long[] weightOf = new long[3];
    private final GainQueue queue;
    private final IntArrayList changed = new IntArrayList();

    private Separator(Graph graph, int[] side) {
        this.graph = graph;
        this.side = side;
        queue = new GainQueue(graph.size());
        for (int vertex = 0; vertex < side.length; vertex++) {
            weightOf[side[vertex]] += graph.weight()[vertex];
        }
    }

    /** Returns each vertex's side. A side stays empty if the graph is too dense to split. */
    static int[] find(Graph graph, Random random) {
        return split(graph, random).side;
    }

    private static Separator split(Graph graph, Random random) {
        if (graph.size() > COARSEST_SIZE) {
            Groups pairs = graph.match(random);
            if (pairs.count() < 0.9 * graph.size()) {
                Separator coarse = split(graph.contract(pairs), random);
                if (Double.isFinite(coarse.cost())) {
                    int[] side = new int[graph.size()];
                    Arrays.setAll(side, vertex -> coarse.side[pairs.groupOf()[vertex]]);
                    return new Separator(graph, side).improve();
                }
            }
        }
        Separator best = grow(graph, random);
        for (int trial = 1; trial < SEEDS; trial++) {
            Separator other = grow(graph, random);
            best = other.cost() < best.cost() ? other : best;
        }
        return best;
    }

    /** Grows side 0 breadth first from a random vertex until it weighs as much as side 1. */
    private static Separator grow(Graph graph, Random random) {
        int[] side = new int[graph.size()];
        Arrays.fill(side, 1);
        Separator split = new Separator(graph, side);
        IntArrayList reached = new IntArrayList();
        int seed = random.nextInt(side.length);
        for (int next = 0; split.weightOf[0] < split.weightOf[1]; next++) {
            if (next == reached.size()) {
                while (side[seed] != 1) {
                    seed = (seed + 1) % side.length;
                }
                reached.add(seed);
            }
            int vertex = reached.getInt(next);
            split.move(vertex, 0);
            for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
                if (side[graph.neighbours()[edge]] == 1) {
                    split.move(graph.neighbours()[edge], BETWEEN);
                    reached.add(graph.neighbours()[edge]);
                }
            }
        }
        return split.improve();
    }

    /** The separator's weight over the product of the sides' weights, which trades size against balance. */
    private double cost() {
        return (weightOf[BETWEEN] + 1.0) / ((double) weightOf[0] * weightOf[1]);
    }

    private Separator improve() {
        int to = weightOf[0] < weightOf[1] ? 0 : 1;
        for (int pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++, to = 1 - to) {
            failures = shiftTowards(to) ? 0 : failures + 1;
        }
        return this;
    }

    /** Moves vertices from the separator to one side, best first, and keeps the best state met on the way. */
    private boolean shiftTowards(int to) {
        int[] start = graph.start();
        int[] neighbours = graph.neighbours();
        queue.clear();
        changed.clear();
        int between = 0;
        for (int vertex = 0; vertex < side.length; vertex++) {
            if (side[vertex] == BETWEEN) {
                enqueue(vertex, 1 - to, 0);
                between++;
            }
        }
        int patience = Math.min(between + 10, 400);
        double best = cost();
        int kept = 0;
        for (int idle = 0; idle < patience && !queue.isEmpty(); idle++) {
            int vertex = queue.removeBest();
            move(vertex, to);
            changed.add(vertex);
            for (int edge = start[vertex]; edge < start[vertex + 1]; edge++) {
                int other = neighbours[edge];
                if (side[other] == 1 - to) {
                    move(other, BETWEEN);
                    changed.add(other);
                    enqueue(other, 1 - to, graph.weight()[other]);
                }
            }
            if (cost() < best) {
                best = cost();
                kept = changed.size();
                idle = 0;
            }
        }
        for (int i = changed.size() - 1; i >= kept; i--) {
            move(changed.getInt(i), side[changed.getInt(i)] == to ? BETWEEN : 1 - to);
        }
        return kept > 0;
    }

    /** Queues a vertex of the separator, whose neighbours there no longer have to pull in the weight {@code relief}. */
    private void enqueue(int vertex, int farSide, int relief) {
        int gain = graph.weight()[vertex];
        for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
            int other = graph.neighbours()[edge];
            if (side[other] == farSide) {
                gain -= graph.weight()[other];
            } else if (side[other] == BETWEEN && relief > 0) {
                queue.raise(other, relief);
            }
        }
        queue.add(vertex, gain);
    }

    private void move(int vertex, int to) {
        weightOf[side[vertex]] -= graph.weight()[vertex];
        weightOf[to] += graph.weight()[vertex];
        side[vertex] = to;
    }
}
