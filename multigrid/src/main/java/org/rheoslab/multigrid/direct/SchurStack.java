package org.rheoslab.multigrid.direct;

import org.rheoslab.core.Require;

/** The Schur complements that wait for their parents, for a sequence of fronts in postorder. */
final class SchurStack<A> {
    A values;
    int top;
    private final Numbers<A> numbers;

    SchurStack(Numbers<A> numbers) {
        this.numbers = numbers;
        values = numbers.precision.newArray(0);
    }

    /** Empties the stack and makes room for so many numbers. */
    void reset(long length) {
        values = numbers.atLeast(values, length);
        top = 0;
    }

    void release() {
        values = numbers.precision.newArray(0);
    }

    /** Reserves so many numbers and returns where they begin. */
    int push(long length) {
        int at = top;
        top = Require.arrayLength("the direct solver's stack", at + length);
        if (top > numbers.length(values)) {
            A larger = numbers.precision.newArray((int) Math.min(top * 5L / 4, Integer.MAX_VALUE - 8));
            System.arraycopy(values, 0, larger, 0, at);
            values = larger;
        }
        return at;
    }
}
