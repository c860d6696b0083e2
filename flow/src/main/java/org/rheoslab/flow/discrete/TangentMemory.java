package org.rheoslab.flow.discrete;

import java.util.Arrays;
import java.util.List;
import org.rheoslab.core.Require;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.matrixfree.Region;

/**
 * The tangent's memory between steps: one tensor per quadrature point, that of the last time node. Every step starts
 * all its nodes from it. The order is cell, term, face of that cell, point, component, so the values of all
 * processes, end to end, are those of one.
 */
final class TangentMemory {
    private final List<Term> terms;
    private final Workers workers;
    /** By term and item, where its values begin. */
    private final int[][] starts;

    private final double[] kept;

    TangentMemory(List<Term> allTerms, int cells, Workers workers) {
        this.workers = workers;
        terms = allTerms.stream().filter(term -> term.memory.slots() > 0).toList();
        starts = terms.stream()
                .map(term -> new int[term.region.support().count()])
                .toArray(int[][]::new);
        int[] nextItem = new int[terms.size()];
        int length = 0;
        for (int cell = 0; cell < cells; cell++) {
            for (int i = 0; i < nextItem.length; i++) {
                Region region = terms.get(i).region;
                while (nextItem[i] < starts[i].length && region.support().cell(nextItem[i]) == cell) {
                    starts[i][nextItem[i]++] = length;
                    length = Require.arrayLength(
                            "the tangent's memory",
                            length
                                    + (long) region.points()
                                            * terms.get(i).memory.slots());
                }
            }
        }
        kept = new double[length];
    }

    double[] copy() {
        return kept.clone();
    }

    /** Takes the values of {@link #copy}; any other number of them, as from another tangent, clears the memory. */
    void set(double[] values) {
        if (values.length == kept.length) {
            System.arraycopy(values, 0, kept, 0, kept.length);
        } else {
            Arrays.fill(kept, 0);
        }
        restore();
    }

    /** Keeps what the last solve ended with. */
    void keep() {
        move(true);
    }

    /** Starts the next solve from what was kept. */
    void restore() {
        move(false);
    }

    private void move(boolean keep) {
        workers.run(part -> {
            for (int i = 0; i < starts.length; i++) {
                int end = workers.start(part + 1, starts[i].length);
                for (int item = workers.start(part, starts[i].length); item < end; item++) {
                    move(keep, terms.get(i), item, starts[i][item]);
                }
            }
        });
    }

    private void move(boolean keep, Term term, int item, int from) {
        double[] values = term.memory.values();
        int lanes = term.region.lanes();
        int nodes = term.region.timeNodes();
        int nodeStride = term.memory.slots() * lanes;
        int at = from;
        int first = term.memory.index(item, 0, 0, 0);
        for (int point = 0; point < term.region.points(); point++, first += nodes * nodeStride) {
            for (int slot = first; slot < first + nodeStride; slot += lanes, at++) {
                if (keep) {
                    kept[at] = values[slot + (nodes - 1) * nodeStride];
                }
                for (int node = 0; node < nodes; node++) {
                    values[slot + node * nodeStride] = kept[at];
                }
            }
        }
    }
}
