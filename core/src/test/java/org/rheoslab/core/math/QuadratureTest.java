package org.rheoslab.core.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.InvalidInputException;

class QuadratureTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 8})
    void rulesAreExactToTheirDegreeAndNoFurther(int n) {
        assertDegree(Quadrature.gauss(n), 2 * n - 1);
        assertDegree(Quadrature.rightRadau(n), 2 * n - 2);
        assertDegree(Quadrature.lobatto(n), 2 * n - 3);
    }

    @Test
    void smallRulesHaveTheirClosedForms() {
        assertArrayEquals(new double[] {0.5}, Quadrature.gauss(1).points());
        assertArrayEquals(new double[] {1}, Quadrature.rightRadau(1).points());
        assertArrayEquals(new double[] {0, 0.5, 1}, Quadrature.lobatto(3).points());
        double root = Math.sqrt(6);
        assertArrayEquals(
                new double[] {(4 - root) / 10, (4 + root) / 10, 1},
                Quadrature.rightRadau(3).points(),
                2e-16);
    }

    @Test
    void largeRulesKeepFullPrecision() {
        assertEquals(Math.E - 1, Quadrature.gauss(128).integrate(Math::exp), 1e-14);
        assertThrows(InvalidInputException.class, () -> Quadrature.lobatto(1));
    }

    @Test
    void lagrangeBasisReproducesPolynomialsAndTheirDerivatives() {
        double[] nodes = {0.3, 0, 1, 0.7};
        LagrangeBasis basis = new LagrangeBasis(nodes);
        for (double x : new double[] {0, 0.3, 0.41, 2}) {
            double value = 0;
            double derivative = 0;
            for (int i = 0; i < basis.size(); i++) {
                value += Math.pow(nodes[i], 3) * basis.value(i, x);
                derivative += Math.pow(nodes[i], 3) * basis.derivative(i, x);
            }
            assertEquals(x * x * x, value, 1e-13);
            assertEquals(3 * x * x, derivative, 1e-13);
        }
        assertThrows(InvalidInputException.class, () -> new LagrangeBasis(new double[] {0, 1, 0}));
    }

    private static void assertDegree(Quadrature rule, int degree) {
        assertArrayEquals(Arrays.stream(rule.points()).sorted().toArray(), rule.points());
        for (int power = 0; power <= degree; power++) {
            assertEquals(0, error(rule, power), 5e-16);
        }
        assertTrue(Math.abs(error(rule, degree + 1)) > 1e-11);
    }

    private static double error(Quadrature rule, int power) {
        return rule.integrate(x -> Math.pow(x, power)) - 1.0 / (power + 1);
    }
}
