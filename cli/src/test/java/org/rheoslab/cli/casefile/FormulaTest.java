package org.rheoslab.cli.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.InvalidInputException;

class FormulaTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x + 10 * y + 100 * z + 1000 * t; 7532
            -x^2; -4
            x^y^x; 512
            x**-1; 0.5
            12 / x / y; 2
            10 - x - y; 5
            x * -y; -6
            1.5e1 + .5 + 2.; 17.5
            sin(pi / 6) + cos(0); 1.5
            log(exp(x)) + log10(1000); 5
            atan2(1, -1) / pi; 0.75
            mod(-1, y); 2
            min(z, x, y) * max(z, t); 14
            if(x < y, 1, sqrt(-1)); 1
            if(x >= y or t != 7, 1, 2); 2
            if(x < y or y < x and z < 0, 1, 2); 1
            (x + 1 == y) && (z <= 5); 1
            x \u00d7 y\u00a0\u2212 1; 5
            exp(-1 / (x - 2)); 0
            """)
    void evaluates(String text, double expected) {
        assertEquals(expected, value(text), 1e-14);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            2 x; "x" at character 3
            0,5 * x; decimals with a point
            sqr(x); did you mean "sqrt"?
            r^2; use one of pi, t, x, y, z
            PI; did you mean "pi"?
            (x + 1; expected ), but found the end
            x +; but found the end
            sin x; ( after sin
            sin(x, y); takes 1 argument, not 2
            if(x, y); takes 3 arguments, not 2
            0 < x < 1; cannot be chained
            sqrt(x - 3); "sqrt(x - 3)" is not finite (NaN) at x = 2.00000, y = 3.00000, z = 5.00000, t = 7.00000
            1 / (x - 2); not finite (Infinity)
            if(log(-x) > 0, 1, 2); not finite
            max(0, sqrt(-x)); not finite
            """)
    void refuses(String text, String message) {
        assertRefused(text, message);
    }

    @Test
    void takesFormulasUpToTheLimitsAndRefusesThosePastThem() {
        int terms = FormulaParser.MAX_LENGTH / 2;
        assertEquals(2.0 * terms, value("+x".repeat(terms)));
        assertRefused("+x".repeat(terms + 1), "the limit is 100000");
        int depth = FormulaParser.MAX_NESTING;
        assertEquals(2, value("abs(".repeat(depth) + "x" + ")".repeat(depth)));
        assertRefused("(".repeat(depth + 1) + "x" + ")".repeat(depth + 1), "nested");
        assertRefused("-".repeat(terms) + "x", "nested");
        assertRefused("x^".repeat(terms - 1) + "x", "nested");
    }

    private static double value(String text) {
        return Formula.parse("here", text).at(new double[] {2, 3, 5}, 3, 7);
    }

    private static void assertRefused(String text, String part) {
        String message =
                assertThrows(InvalidInputException.class, () -> value(text)).getMessage();
        assertTrue(message.contains(part), message);
    }
}
