package org.rheoslab.nonlinear.law;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rheoslab.core.InvalidInputException;

/** Values and conventions. The properties of all laws are tested through the contracts of the testing module. */
class LawsTest {
    @Test
    void lawsHaveTheirTextbookValues() {
        assertEquals(2, 4 * new PowerLaw(1, 0.5, 1e-10).viscosity(4), 1e-15);
        assertEquals(1 + 8 / Math.sqrt(Math.sqrt(37)), new Carreau(9, 1, 2, 0.5).viscosity(3), 1e-14);
        assertEquals(1 + 8 / Math.sqrt(7), new CarreauYasuda(9, 1, 2, 0.5, 1).viscosity(3), 1e-14);
        assertEquals(3, new Cross(9, 1, 3, 0.5).viscosity(3), 1e-14);
        assertEquals(2 + 10 / 5.0, new Bingham(10, 2, 4).viscosity(3), 1e-14);
        assertEquals(2 * 5 + 10 / 5.0, new HerschelBulkley(10, 2, 2, 4).viscosity(3), 1e-14);
        assertEquals(25, new Casson(45, 4, 4).viscosity(3), 1e-14);
        assertEquals(2 * 5 + 10 * (1 - Math.exp(-1.5)) / 3, new Papanastasiou(10, 0.5, 2, 2, 4).viscosity(3), 1e-14);
        assertEquals(2 + 10 * 0.5, new Papanastasiou(10, 0.5, 2).viscosity(0), 1e-14);
        assertEquals(2, new PDelta(2, 1e-3, 3, 1).viscosity(7), 1e-15);
    }

    @Test
    void theSlopeAtRestIsItsLimit() {
        double[] eta = new double[1];
        double[] slope = new double[1];
        new PDelta(1.5, 1e-20, 1, 0).evaluate(1, new double[1], eta, slope);
        assertEquals(1, eta[0] / 1e10, 1e-14);
        assertEquals(-0.25, slope[0] / 1e50, 1e-14);
        new CarreauYasuda(9, 1, 2, 0.5, 2).evaluate(1, new double[1], eta, slope);
        assertEquals(-32, slope[0], 1e-12);
    }

    @ParameterizedTest
    @EnumSource(LawKind.class)
    void everyBadParameterIsRefusedByItsKey(LawKind kind) {
        Map<String, Double> good = new HashMap<>();
        kind.keys().forEach(key -> good.put(key, 1.5));
        assertEquals(kind, LawKind.named(kind.label()));
        assertTrue(kind.create(good).viscosity(1) > 0);
        for (String key : kind.keys()) {
            for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
                Map<String, Double> parameters = new HashMap<>(good);
                parameters.put(key, bad);
                assertRefused(key + " is " + bad, () -> kind.create(parameters));
            }
        }
    }

    @Test
    void lawsWithNoUniqueFlowAndWrongKeysAreRefused() {
        assertRefused("infinite", () -> new PowerLaw(1, 0.5, 0));
        assertRefused("p is 1.0", () -> new PDelta(1, 1, 1, 0));
        assertRefused("stress would fall", () -> new Cross(1, 0.111, 1, 2));
        assertRefused("at most viscosity_zero", () -> new Carreau(1, 2, 1, 0.5));
        assertRefused("power-law", () -> LawKind.named("powerlaw"));
        assertRefused("needs viscosity", () -> LawKind.NEWTONIAN.create(Map.of()));
        assertRefused(
                "needs growth", () -> LawKind.PAPANASTASIOU.create(Map.of("yield_stress", 1.0, "viscosity", 1.0)));
        assertRefused("other form", () -> LawKind.PAPANASTASIOU.create(Map.of("index", 1.0, "viscosity", 1.0)));
        assertRefused("no parameter nu", () -> LawKind.NEWTONIAN.create(Map.of("nu", 1.0)));
        assertEquals(new PDelta(1.5, 1, 2, 0), LawKind.P_DELTA.create(Map.of("p", 1.5, "delta", 1.0, "nu", 2.0)));
    }

    private static void assertRefused(String part, Executable call) {
        String message = assertThrows(InvalidInputException.class, call).getMessage();
        assertTrue(message.contains(part), message);
    }
}
