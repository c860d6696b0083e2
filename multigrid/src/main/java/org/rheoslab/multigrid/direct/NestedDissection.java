package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.Workers;

/** An order of elimination with little fill: both sides of a separator first, each ordered likewise, then itself. */
final class NestedDissection {
    private static final int LEAF_SIZE = 200;

    private final Graph graph;
    private final int[] order;
    private final Queue<Range> pending = new ConcurrentLinkedQueue<>();

    private record Range(int from, int to) {}

    private NestedDissection(Graph graph) {
        this.graph = graph;
        order = IntStream.range(0, graph.size()).toArray();
    }

    /** Returns the vertices in the order of elimination, which does not depend on the number of threads. */
    static int[] order(Graph graph, boolean[] zeroDiagonal, Workers workers) {
        NestedDissection dissection = new NestedDissection(graph);
        int[][] local = new int[workers.count()][graph.size()];
        for (int[] scratch : local) {
            Arrays.fill(scratch, -1);
        }
        dissection.pending.add(new Range(0, graph.size()));
        while (!dissection.pending.isEmpty()) {
            Queue<Range> level = new ConcurrentLinkedQueue<>(dissection.pending);
            dissection.pending.clear();
            workers.run(part -> {
                for (Range range = level.poll(); range != null; range = level.poll()) {
                    dissection.dissect(range, local[part]);
                }
            });
        }
        return dissection.postpone(zeroDiagonal);
    }

    private void dissect(Range range, int[] local) {
        Interruption.poll();
        int[] vertices = Arrays.copyOfRange(order, range.from, range.to);
        if (vertices.length > LEAF_SIZE) {
            Groups sides = Groups.of(Separator.find(graph.induced(vertices, local), new Random(range.from)), 3);
            if (sides.size(0) > 0 && sides.size(1) > 0) {
                for (int i = 0; i < vertices.length; i++) {
                    order[range.from + i] = vertices[sides.members()[i]];
                }
                for (int side = 0; side < Separator.BETWEEN; side++) {
                    pending.add(new Range(range.from + sides.start()[side], range.from + sides.start()[side + 1]));
                }
                return;
            }
        }
        System.arraycopy(MinimumFill.order(graph, vertices, local), 0, order, range.from, vertices.length);
    }

    /**
     * Moves each vertex without a diagonal behind as many unknowns of its other neighbours as it has itself: no pivot
     * can exist sooner. Those that need still more, such as an enclosed region's mean pressure, are delayed by pivoting.
     */
    private int[] postpone(boolean[] zeroDiagonal) {
        int[] time = new int[order.length];
        int[] missing = graph.weight().clone();
        for (int step = 0; step < order.length; step++) {
            int vertex = order[step];
            time[vertex] = 2 * step;
            if (zeroDiagonal[vertex]) {
                continue;
            }
            for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
                int other = graph.neighbours()[edge];
                if (zeroDiagonal[other] && missing[other] > 0) {
                    missing[other] -= graph.weight()[vertex];
                    time[other] = 2 * step + 1;
                }
            }
        }
        IntArrays.mergeSort(order, (a, b) -> Integer.compare(time[a], time[b]));
        return order;
    }
}
