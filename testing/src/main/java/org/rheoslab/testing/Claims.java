package org.rheoslab.testing;

/** Assertions that need no test framework beyond jqwik. */
final class Claims {
    private Claims() {}

    static void holds(boolean condition, String claim) {
        if (!condition) {
            throw new AssertionError(claim);
        }
    }

    static void close(String what, double expected, double actual, double tolerance) {
        holds(Math.abs(expected - actual) <= tolerance, what + " is " + actual + ", but should be " + expected);
    }
}
