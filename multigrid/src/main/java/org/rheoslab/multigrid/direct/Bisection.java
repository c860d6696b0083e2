package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Random;

/**
 * Splits a graph into sides 0 and 1 with few edges between them. The graph is coarsened by matching, split there, and the
 * split is improved on the way back by Fiduccia-Mattheyses passes.
 */
final class Bisection {
    private static final int COARSEST_SIZE = 24;
    private static final int MOST_PASSES = 6;
    private static final int SEEDS = 3;

    /** The first cuts make the largest fronts, so of a graph with more vertices the best of several is taken. */
    private static final int LARGE = 400;

    private static final int TRIALS = 3;

    private final Graph graph;
    private final int[] side;

    /** By how much the cut would shrink if each vertex changed sides. */
    private final int[] gain;

    private final long[] weightOf = new long[2];
    private long cut;

    private Bisection(Graph graph, int[] side) {
        this.graph = graph;
        this.side = side;
        gain = new int[side.length];
        for (int vertex = 0; vertex < side.length; vertex++) {
            weightOf[side[vertex]] += graph.weight()[vertex];
            for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
                int other = side[graph.neighbours()[edge]];
                gain[vertex] += other == side[vertex] ? -graph.strength()[edge] : graph.strength()[edge];
                cut += other > side[vertex] ? graph.strength()[edge] : 0;
            }
        }
    }

    /** Returns each vertex's side, for a graph of two or more. Neither side is empty. */
    static int[] find(Graph graph, Random random) {
        Bisection best = split(graph, random, graph.size() > COARSEST_SIZE ? SEEDS : 1);
        for (int trial = 1; graph.size() > LARGE && trial < TRIALS; trial++) {
            best = best.or(split(graph, random, SEEDS));
        }
        return best.side;
    }

    private static Bisection split(Graph graph, Random random, int seeds) {
        if (graph.size() > COARSEST_SIZE) {
            Groups pairs = graph.match(random);
            if (pairs.count() < 0.9 * graph.size()) {
                int[] coarse = split(graph.contract(pairs), random, seeds).side;
                int[] side = new int[graph.size()];
                for (int vertex = 0; vertex < side.length; vertex++) {
                    side[vertex] = coarse[pairs.groupOf()[vertex]];
                }
                return new Bisection(graph, side).improve();
            }
        }
        Bisection best = grow(graph, random);
        for (int seed = 1; seed < seeds; seed++) {
            best = best.or(grow(graph, random));
        }
        return best;
    }

    /** Grows side 1 from a random vertex, by the best gains, until it weighs as much as side 0. */
    private static Bisection grow(Graph graph, Random random) {
        Bisection split = new Bisection(graph, new int[graph.size()]);
        GainQueue queue = new GainQueue(graph.size());
        boolean[] moved = new boolean[graph.size()];
        int seed = random.nextInt(graph.size());
        for (int left = graph.size(); left > 1 && split.weightOf[1] < split.weightOf[0]; left--) {
            while (moved[seed]) {
                seed = (seed + 1) % moved.length;
            }
            split.moveAndQueue(queue.isEmpty() ? seed : queue.removeBest(), queue, moved);
        }
        return split.improve();
    }

    private Bisection or(Bisection other) {
        return other.cost() < cost() ? other : this;
    }

    /** The cut over the product of the sides' weights, which trades size against balance. */
    private double cost() {
        return (cut + 0.5) / ((double) weightOf[0] * weightOf[1]);
    }

    private Bisection improve() {
        GainQueue queue = new GainQueue(side.length);
        int from = weightOf[0] > weightOf[1] ? 0 : 1;
        for (int pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++, from = 1 - from) {
            failures = shift(from, queue) ? 0 : failures + 1;
        }
        return this;
    }

    /** Moves vertices away from one side, best first, and keeps the best state met on the way. */
    private boolean shift(int from, GainQueue queue) {
        queue.clear();
        boolean[] settled = new boolean[side.length];
        int patience = 2;
        for (int vertex = 0; vertex < side.length; vertex++) {
            settled[vertex] = side[vertex] != from;
            if (!settled[vertex] && touchesOtherSide(vertex)) {
                queue.add(vertex, gain[vertex]);
                patience++;
            }
        }
        IntArrayList changed = new IntArrayList();
        double best = cost();
        int kept = 0;
        while (changed.size() - kept < patience && !queue.isEmpty()) {
            int vertex = queue.removeBest();
            moveAndQueue(vertex, queue, settled);
            changed.add(vertex);
            if (cost() < best) {
                best = cost();
                kept = changed.size();
            }
        }
        for (int i = changed.size() - 1; i >= kept; i--) {
            move(changed.getInt(i));
        }
        return kept > 0;
    }

    private boolean touchesOtherSide(int vertex) {
        for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
            if (side[graph.neighbours()[edge]] != side[vertex]) {
                return true;
            }
        }
        return false;
    }

    private void moveAndQueue(int vertex, GainQueue queue, boolean[] settled) {
        move(vertex);
        settled[vertex] = true;
        for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
            int other = graph.neighbours()[edge];
            if (queue.contains(other)) {
                queue.raise(other, 2 * graph.strength()[edge]);
            } else if (!settled[other]) {
                queue.add(other, gain[other]);
            }
        }
    }

    private void move(int vertex) {
        weightOf[side[vertex]] -= graph.weight()[vertex];
        side[vertex] ^= 1;
        weightOf[side[vertex]] += graph.weight()[vertex];
        cut -= gain[vertex];
        gain[vertex] = -gain[vertex];
        for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
            int other = graph.neighbours()[edge];
            gain[other] += (side[other] == side[vertex] ? -2 : 2) * graph.strength()[edge];
        }
    }
}
