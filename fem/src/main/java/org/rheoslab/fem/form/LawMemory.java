package org.rheoslab.fem.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rheoslab.core.Require;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.matrixfree.PointData;
import org.rheoslab.fem.matrixfree.Region;

/**
 * What the {@link PointLaw}s of a form remember between steps: their numbers at the last time node, from which the next
 * step starts all its nodes. The order is cell, term, law, face of that cell, point, number. So it depends on neither
 * threads nor lanes, and the values of all processes, end to end, are those of one.
 */
public final class LawMemory {
    private final List<Part> parts = new ArrayList<>();
    private final Workers workers;
    private final int length;
    /** Empty until something is kept, and so during the whole of a steady solve from rest. */
    private double[] kept = {};

    /** {@code starts} says where each item's values begin. */
    private record Part(Region region, PointData memory, int[] starts) {}

    LawMemory(List<DiscreteTerm> terms, int cells, Workers workers) {
        this.workers = workers;
        for (DiscreteTerm term : terms) {
            for (PointData memory : term.memories.values()) {
                parts.add(new Part(
                        term.region, memory, new int[term.region.support().count()]));
            }
        }
        int[] nextItem = new int[parts.size()];
        int end = 0;
        for (int cell = 0; cell < cells; cell++) {
            for (int i = 0; i < nextItem.length; i++) {
                Part part = parts.get(i);
                while (nextItem[i] < part.starts.length && part.region.support().cell(nextItem[i]) == cell) {
                    part.starts[nextItem[i]++] = end;
                    end = Require.arrayLength(
                            "the laws' memory", end + (long) part.region.points() * part.memory.slots());
                }
            }
        }
        length = end;
    }

    /** Returns a copy of what was last kept. */
    public double[] values() {
        return Arrays.copyOf(kept, length);
    }

    /** Keeps and restores the given {@link #values}. Any other number of them, as from another law, clears the memory. */
    public void set(double[] values) {
        kept = values.length == length ? values.clone() : new double[0];
        restore();
    }

    /** Keeps what the last solve ended with. */
    public void keep() {
        kept = kept.length == length ? kept : new double[length];
        move(true);
    }

    /** Starts the next solve from what was kept. */
    public void restore() {
        if (kept.length == 0) {
            parts.forEach(part -> Arrays.fill(part.memory.values(), 0));
        } else {
            move(false);
        }
    }

    private void move(boolean keep) {
        for (Part part : parts) {
            int lanes = part.region.lanes();
            int items = part.starts.length;
            // Spare lanes follow the last item, so that a failed solve leaves no NaN in them.
            workers.forRanges(part.region.batchCount(), (thread, from, to) -> {
                for (int item = from * lanes; item < to * lanes; item++) {
                    move(keep && item < items, part, item, part.starts[Math.min(item, items - 1)]);
                }
            });
        }
    }

    private void move(boolean keep, Part part, int item, int from) {
        double[] values = part.memory.values();
        int lanes = part.region.lanes();
        int nodes = part.region.timeNodes();
        int nodeStride = part.memory.slots() * lanes;
        int at = from;
        int first = part.memory.index(item, 0, 0, 0);
        for (int point = 0; point < part.region.points(); point++, first += nodes * nodeStride) {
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
