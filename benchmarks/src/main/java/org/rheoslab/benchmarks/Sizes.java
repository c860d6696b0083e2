package org.rheoslab.benchmarks;

import java.util.Arrays;
import java.util.List;

/**
 * How large the runs are.
 *
 * @param divisor divides each count of cells a side
 * @param cylinderLevel the level of the cylinder's mesh
 * @param seconds how long a kernel warms up, and then is timed
 */
record Sizes(int divisor, int cylinderLevel, double seconds) {
    static final Sizes FULL = new Sizes(1, 3, 3);
    static final Sizes QUICK = new Sizes(16, 0, 0.1);

    boolean isFull() {
        return equals(FULL);
    }

    /** Returns the cells a side that stand for those of the full benchmark: an even number. */
    int side(int full) {
        return Math.max(2, full / divisor / 2 * 2);
    }

    List<Integer> sides(int... full) {
        return Arrays.stream(full).map(this::side).boxed().toList();
    }

    /** Returns the number of cells that stands for that of the full benchmark. */
    int cells(int full) {
        return full / divisor / divisor;
    }
}
