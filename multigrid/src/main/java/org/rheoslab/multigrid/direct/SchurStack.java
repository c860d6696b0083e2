package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import org.rheoslab.core.Require;

/** The Schur complements that wait for their parents, for a sequence of fronts in postorder. */
final class SchurStack {
    private static final String NAME = "the direct solver's stack";

    double[] values = DoubleArrays.EMPTY_ARRAY;
    int top;

    /** Empties the stack and makes room for so many numbers. */
    void reset(long length) {
        values = DoubleArrays.ensureCapacity(values, Require.arrayLength(NAME, length), 0);
        top = 0;
    }

    /** Reserves so many numbers and returns where they begin. */
    int push(long length) {
        int at = top;
        top = Require.arrayLength(NAME, at + length);
        if (top > values.length) {
            values = Arrays.copyOf(values, (int) Math.min(top * 5L / 4, Integer.MAX_VALUE - 8));
        }
        return at;
    }
}
