package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.Tangent;

class WrongDerivativeTest {
    private static final ViscosityLaw RIGHT = new PowerLaw(1, 0.5, 1e-3);

    /** Its derivative is off by a factor above a shear rate. */
    private record Wrong(double factor, double above) implements ViscosityLaw {
        @Override
        public double viscosity(double shearRate) {
            return RIGHT.viscosity(shearRate);
        }

        @Override
        public double derivative(double shearRate) {
            return (shearRate > above ? factor : 1) * RIGHT.derivative(shearRate);
        }
    }

    private static Simulation.Builder cavity(ViscosityLaw law, boolean steady) {
        return Simulation.builder(Flows.cavity(law, 4, (x, time, u) -> u[0] = 4 * x[0] * (1 - x[0]))
                        .build())
                .schedule(steady ? Schedule.steady() : Schedule.fixed(3, 1))
                .threads(1);
    }

    private static List<Warning> lawWarnings(Simulation.Builder plan) {
        return lawWarnings(Flows.solve(plan));
    }

    private static List<Warning> lawWarnings(Simulation simulation) {
        return simulation.warnings().stream()
                .filter(warning -> warning.code().equals(Warning.LAW_DERIVATIVE))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSlightlyWrongLawGivesTheRightAnswerAndOneWarning(boolean steady) {
        Simulation right = Flows.solve(cavity(RIGHT, steady));
        Simulation wrong = Flows.solve(cavity(new Wrong(0.9, 0), steady));
        assertArrayEquals(right.field().coefficients(), wrong.field().coefficients(), 1e-6);
        assertEquals(List.of(), lawWarnings(right));
        assertEquals(1, lawWarnings(wrong).size());
        assertTrue(lawWarnings(wrong).get(0).message().contains(Wrong.class.getName()));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFailedSolveNamesTheLawAndNotTheMesh(boolean steady) {
        SolverSettings impatient = SolverSettings.defaults().withMaxIterations(4);
        try (Simulation simulation =
                cavity(new Wrong(-30, 0), steady).solver(impatient).build()) {
            String message =
                    assertThrows(SolveFailedException.class, simulation::run).getMessage();
            assertTrue(message.contains(Wrong.class.getName() + " has a wrong derivative: at the shear rate"), message);
            assertFalse(message.contains("mesh"), message);
        }
    }

    @Test
    void aRightLawIsNotBlamed() {
        SolverSettings impatient = SolverSettings.defaults().withMaxIterations(1);
        try (Simulation simulation = cavity(RIGHT, true).solver(impatient).build()) {
            String message =
                    assertThrows(SolveFailedException.class, simulation::run).getMessage();
            assertFalse(message.contains("derivative"), message);
        }
    }

    @Test
    void aDerivativeThatIsNeverUsedDoesNotMatter() {
        assertEquals(List.of(), lawWarnings(cavity(new Wrong(0, 1e6), true)));
        SolverSettings picard = SolverSettings.defaults().withTangent(Tangent.picard());
        assertEquals(List.of(), lawWarnings(cavity(new Wrong(0, 0), true).solver(picard)));
    }
}
