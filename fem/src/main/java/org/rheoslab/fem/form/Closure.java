package org.rheoslab.fem.form;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the cheapest set of items that holds whatever its members imply, as the source's side of a minimum cut. */
final class Closure {
    private static final int UNBOUNDED = Integer.MAX_VALUE / 2;

    private final int source;
    private final int sink;
    private final int[] costs;
    private final List<IntArrayList> edgesFrom;

    // Edge e ^ 1 is the reverse of edge e.
    private final IntArrayList heads = new IntArrayList();
    private final IntArrayList capacities = new IntArrayList();

    /** The edge by which the last search reached each item, or -1. */
    private final int[] reachedBy;

    Closure(int items) {
        source = items;
        sink = items + 1;
        costs = new int[items];
        reachedBy = new int[items + 2];
        edgesFrom = Stream.generate(IntArrayList::new).limit(items + 2L).toList();
    }

    /** Sets an item's cost, once. It may be negative. */
    void setCost(int item, int cost) {
        costs[item] = cost;
        connect(cost < 0 ? source : item, cost < 0 ? item : sink, Math.abs(cost));
    }

    void require(int item) {
        connect(source, item, UNBOUNDED);
    }

    void imply(int item, int consequence) {
        connect(item, consequence, UNBOUNDED);
    }

    /** Returns the least cost. Of several sets with that cost, {@link #has} then tells the smallest. */
    int solve() {
        while (findPath()) {
            int flow = UNBOUNDED;
            for (int at = sink; at != source; at = heads.getInt(reachedBy[at] ^ 1)) {
                flow = Math.min(flow, capacities.getInt(reachedBy[at]));
            }
            for (int at = sink; at != source; at = heads.getInt(reachedBy[at] ^ 1)) {
                capacities.elements()[reachedBy[at]] -= flow;
                capacities.elements()[reachedBy[at] ^ 1] += flow;
            }
        }
        return IntStream.range(0, costs.length)
                .filter(this::has)
                .map(item -> costs[item])
                .sum();
    }

    boolean has(int item) {
        return reachedBy[item] >= 0;
    }

    private void connect(int from, int to, int capacity) {
        edgesFrom.get(from).add(heads.size());
        heads.add(to);
        capacities.add(capacity);
        edgesFrom.get(to).add(heads.size());
        heads.add(from);
        capacities.add(0);
    }

    private boolean findPath() {
        Arrays.fill(reachedBy, -1);
        IntArrayList queue = IntArrayList.of(source);
        for (int next = 0; next < queue.size() && !has(sink); next++) {
            IntArrayList edges = edgesFrom.get(queue.getInt(next));
            for (int i = 0; i < edges.size(); i++) {
                int edge = edges.getInt(i);
                int head = heads.getInt(edge);
                if (head != source && !has(head) && capacities.getInt(edge) > 0) {
                    reachedBy[head] = edge;
                    queue.add(head);
                }
            }
        }
        return has(sink);
    }
}
