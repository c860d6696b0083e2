package org.rheoslab.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class RequireTest {
    @Test
    void boundsAreOpenOrClosedAsStated() {
        assertEquals(0, Require.nonNegative("x", 0));
        assertEquals(2, Require.atLeast("x", 2, 2));
        assertEquals(3, Require.inRange("x", 3, 1, 3));
        assertRefused("x is 0.0;", () -> Require.positive("x", 0));
        assertRefused("x is 1.0;", () -> Require.above("x", 1, 1));
        assertRefused("x is 2.0;", () -> Require.between("x", 2, 1, 2));
        assertRefused("x is 1;", () -> Require.atLeast("x", 1, 2));
        assertRefused("x is 4;", () -> Require.inRange("x", 4, 1, 3));
        assertRefused("x has 1 entries;", () -> Require.length("x", new double[1], 2));
        assertRefused("x would need 2147483648", () -> Require.arrayLength("x", 1L << 31));
    }

    @Test
    void numbersThatAreNotFiniteNeverPass() {
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
            assertRefused("x is " + bad, () -> Require.finite("x", bad));
            assertRefused("x is " + bad, () -> Require.positive("x", bad));
            assertRefused("x is " + bad, () -> Require.nonNegative("x", bad));
        }
    }

    private static void assertRefused(String start, Executable call) {
        String message = assertThrows(InvalidInputException.class, call).getMessage();
        assertTrue(message.startsWith(start), message);
    }
}
