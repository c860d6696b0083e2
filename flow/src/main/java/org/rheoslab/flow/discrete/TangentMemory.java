package org.rheoslab.flow.discrete;

import org.rheoslab.fem.matrixfree.Support;
import java.util.Arrays;
import java.util.List;
import org.rheoslab.core.Require;
import org.rheoslab.fem.matrixfree.PointData;

/**
 * The tangent's memory between steps: one tensor per quadrature point, that of the last time node. Every step starts
 * all its nodes from it. The order is cell, term, face of that cell, point, component, so the values of all
 * processes, end to end, are those of one.
 */
final class TangentMemory {
    private final List<Term> terms;
    private final int cells;
    private final double[] kept;

    TangentMemory(List<Term> terms, int cells) {
        this.terms = terms.stream().filter(term -> term.memory.slots() > 0).toList();
        this.cells = cells;
        long length = terms.stream()
                .mapToLong(term -> (long) term.region.support().count() * term.region.points() * term.memory.slots())
                .sum();
        kept = new double[Require.arrayLength("the tangent's memory", length)];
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
        int[] nextItem = new int[terms.size()];
        for (int cell = 0, at = 0; cell < cells; cell++) {
            for (int i = 0; i < nextItem.length; i++) {
                Support support = terms.get(i).region.support();
                while (nextItem[i] < support.count() && support.cell(nextItem[i]) == cell) {
                    at = move(keep, terms.get(i), nextItem[i]++, at);
                }
            }
        }
    }

    /** Returns where the next item's values begin. */
    private int move(boolean keep, Term term, int item, int from) {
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
        return at;
    }
}
