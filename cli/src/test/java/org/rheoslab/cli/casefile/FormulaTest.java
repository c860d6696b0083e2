package org.rheoslab.cli.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sin(a) * cos(a * b) - tan(a) / b",
                "asin(a) + 2 * acos(a * b) + atan(a)",
                "sinh(a) * cosh(b) / tanh(a)",
                "exp(-a) + log(a) * ln(b) + log10(a * b)",
                "sqrt(a) * cbrt(b - 1) + abs(a - b) * sign(-a) + erf(a)",
                "a^b + pow(b, 3) + (a - 1)^2 + floor(a) + ceil(b)",
                "atan2(a, b) + hypot(a, b) + mod(5 * a, b)",
                "min(a, b, 1) + 2 * max(a, b) + (a < b) + if(a < b and b > 0, a * b, sqrt(-a))"
            })
    void differentiatesExactly(String text) {
        Formula formula = Formula.parse("here", text, List.of("a", "b", "c"), new Constants());
        double h = 1e-6;
        assertEquals(
                (formula.of(0.3 + h, 0.7, 0) - formula.of(0.3 - h, 0.7, 0)) / (2 * h),
                formula.slope(0, 0.3, 0.7, 0),
                1e-7);
        assertEquals(
                (formula.of(0.3, 0.7 + h, 0) - formula.of(0.3, 0.7 - h, 0)) / (2 * h),
                formula.slope(1, 0.3, 0.7, 0),
                1e-7);
        assertTrue(formula.uses("b") && !formula.uses("c"));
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
