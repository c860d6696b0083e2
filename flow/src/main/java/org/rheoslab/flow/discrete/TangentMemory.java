package org.rheoslab.flow.discrete;

import java.util.Arrays;
import java.util.List;
import org.rheoslab.core.Require;
import org.rheoslab.fem.matrixfree.PointData;

/**
 * The tangent's memory between steps: one tensor per quadrature point, that of the last time node. Every step starts
 * all its nodes from it. The order is term, cell or face, point, component, whatever the threads and lanes.
 */
final class TangentMemory {
    private final List<Term> terms;
    private final double[] kept;

    TangentMemory(List<Term> terms) {
        this.terms = terms;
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
        int at = 0;
        for (Term term : terms) {
            PointData memory = term.memory;
            double[] values = memory.values();
            int lanes = term.region.lanes();
            int nodes = term.region.timeNodes();
            int nodeStride = memory.slots() * lanes;
            for (int item = 0; nodeStride > 0 && item < term.region.support().count(); item++) {
                int first = memory.index(item, 0, 0, 0);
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
    }
}
