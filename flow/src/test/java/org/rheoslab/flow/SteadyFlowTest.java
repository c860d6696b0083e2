package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.core.solver.StopReason;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.nonlinear.law.Bingham;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** Steady flows from a zero guess, with default settings. */
class SteadyFlowTest {
    private static Simulation drivenChannel(ViscosityLaw law) {
        return Flows.solveSteady(Flows.channel(law, 3).force(VectorField.constant(1, 0)));
    }

    private static void assertChannel(Simulation simulation, double centre, double rate) {
        assertEquals(centre, simulation.field().at(0.5, 0).velocity(0), 1e-3 * centre);
        assertEquals(rate, simulation.field().flowRate("right"), 1e-3 * rate);
        assertEquals(-rate, simulation.field().flowRate("left"), 1e-3 * rate);
        assertEquals(1, simulation.solution().force("top")[0], 1e-3);
        assertEquals(1, simulation.solution().wallShear("bottom"), 1e-3);
        assertTrue(
                simulation.summary().nonlinear().max() <= 30,
                simulation.summary().toString());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.5, 1.5})
    void powerLawChannel(double index) {
        assertChannel(drivenChannel(new PowerLaw(1, index, 1e-10)), index / (index + 1), 2 * index / (2 * index + 1));
    }

    @Test
    void binghamChannel() {
        assertChannel(drivenChannel(new Bingham(0.5, 1, 1e-5)), 1 / 8.0, 5 / 24.0);
    }

    /** The values are those of Botella and Peyret; 32 cells a side are not enough for their 0.5%. */
    @Test
    void cavityAtReynolds1000() {
        Simulation cavity = Flows.solveSteady(Flows.cavity(new Newtonian(1e-3), 32, VectorField.constant(1, 0)));
        assertEquals(-0.3885698, cavity.field().at(0.5, 0.1717).velocity(0), 0.004);
        assertEquals(0.3769447, cavity.field().at(0.1578, 0.5).velocity(1), 0.004);
        assertEquals(-0.5270771, cavity.field().at(0.9091, 0.5).velocity(1), 0.005);
    }

    @Test
    void continuationRescuesASolveThatFails() {
        FlowProblem problem = Flows.cavity(new PowerLaw(1, 0.2, 1e-6), 8, VectorField.constant(1, 0))
                .build();
        Simulation.Builder plan = Simulation.builder(problem).threads(1);
        double[] expected = Flows.solve(plan).field().coefficients();

        plan.solver(SolverSettings.defaults().withMaxIterations(6));
        Simulation rescued = Flows.solve(plan);
        assertTrue(rescued.summary().retries() > 0);
        assertArrayEquals(expected, rescued.field().coefficients(), 1e-6);
        assertThrows(
                SolveFailedException.class,
                () -> Flows.solve(plan.schedule(Schedule.steady().withoutRetries())));
    }

    @Test
    void continuationGivesUpWithTheReason() {
        FlowProblem problem = Flows.cavity(new PowerLaw(1, 0.2, 1e-6), 4, VectorField.constant(1, 0))
                .build();
        Simulation.Builder plan =
                Simulation.builder(problem).solver(SolverSettings.defaults().withMaxIterations(1));
        SolveFailedException failure = assertThrows(SolveFailedException.class, () -> Flows.solve(plan));
        assertEquals(StopReason.ITERATION_LIMIT, failure.report().reason());
    }
}
