package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.adapt.Adaptation;
import org.rheoslab.flow.adapt.Indicator;
import org.rheoslab.flow.adapt.Marking;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.ErrorEstimate;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.Bingham;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.testing.ThreadRanks;

@Tag("validation")
class SteadyAdaptationTest {
    @Test
    void aBinghamChannelReachesItsExactFlowRateAndTheRegularizationIsToldApart() {
        double regularization = 2e-3;
        FlowProblem problem = Flows.channel(new Bingham(0.3, 1, regularization), 0)
                .inertia(false)
                .force(VectorField.constant(1, 0))
                .build();
        Simulation simulation = Flows.solve(Simulation.builder(problem)
                .quantity(Quantity.flowRate("q", "right"))
                .quantity(Quantity.yieldedFraction("yielded"))
                .adapt(Adaptation.to(1e-4))
                .threads(1));
        ErrorEstimate rate = simulation.estimates().get("q");
        double buckingham = 2.0 / 3 * (1 - 1.5 * 0.3 + 0.5 * 0.3 * 0.3 * 0.3);
        assertTrue(simulation.mesh().isLocallyRefined());
        assertEquals(regularizedFlowRate(new Bingham(0.3, 1, regularization)), rate.value(), 2e-4 * buckingham);
        assertEquals(rate.value() - buckingham, rate.regularization(), 0.3 * rate.regularization());
        assertTrue(message(simulation, Warning.NOT_ESTIMATED).contains("yielded"));
        assertTrue(message(simulation, Warning.REGULARIZATION).contains("to q"));
        assertEquals("", message(simulation, Warning.TOLERANCE_MISSED));
    }

    @Test
    void aSingularForceIsGivenUpAndAZeroIsMet() {
        Simulation simulation = Flows.solve(lid(Adaptation.to(1e-2)));
        String missed = message(simulation, Warning.TOLERANCE_MISSED);
        assertTrue(missed.contains("lid.x = ") && missed.contains("no finite value"), missed);
        assertFalse(missed.contains("middle"), missed);
        assertEquals(Stagnation.CYCLES + 1, simulation.summary().steps());
        assertEquals(0, simulation.summary().quantities().get("middle.v"), 1e-4);
        assertEquals(-0.20519, simulation.summary().quantities().get("middle.u"), 2e-2 * 0.205);
    }

    @Test
    void twoRanksAndAResumeAgreeWithOneRun() throws ExecutionException, InterruptedException {
        Adaptation adaptation = Adaptation.to(1e-2).withQuantities(List.of("lid.x", "middle.u"));
        Simulation whole = Flows.solve(lid(adaptation));
        Simulation shared = ThreadRanks.run(2, communicator -> resumed(adaptation, communicator));
        assertArrayEquals(whole.mesh().levels(), shared.mesh().levels());
        assertEquals(whole.warnings(), shared.warnings());
        assertEquals(
                List.of("lid.x", "middle.u"), List.copyOf(shared.estimates().keySet()));
        whole.estimates().forEach((column, expected) -> {
            assertEquals(expected.value(), shared.estimates().get(column).value(), 1e-8);
            assertEquals(expected.error(), shared.estimates().get(column).error(), 1e-2 * expected.error());
        });
    }

    @Test
    void theLimitOnTheUnknownsEndsARunWithItsBestAnswer() {
        Simulation simulation = Flows.solve(lid(Adaptation.to(1e-9).withMaxUnknowns(600)));
        assertTrue(message(simulation, Warning.TOLERANCE_MISSED).contains("max_unknowns = 600"));
        assertTrue(simulation.summary().dofs() > 450 && simulation.summary().dofs() <= 600);
    }

    @Test
    void anEstimateThatMeetsTheToleranceWithoutItsMarginGoesOnButDoesNotWarn() {
        List<String> column = List.of("middle.u");
        ErrorEstimate first = Flows.solve(lid(Adaptation.to(0.9).withQuantities(column)))
                .estimates()
                .get("middle.u");
        Adaptation narrow =
                Adaptation.to(1.0001 * first.error() / Math.abs(first.value())).withQuantities(column);
        assertTrue(Flows.solve(lid(narrow)).summary().steps() > 1);

        Simulation limited = Flows.solve(lid(narrow.withMaxUnknowns(215)));
        assertEquals(1, limited.summary().steps());
        assertEquals("", message(limited, Warning.TOLERANCE_MISSED));
    }

    @Test
    void anIndicatorAndAMarkingOfTheUsersChooseTheCells() {
        Indicator firstCell = (solution, scales) -> {
            double[] errors = new double[solution.atEnd().mesh().ownedCellCount()];
            errors[0] = 1;
            return errors;
        };
        try (Simulation own = lid(Adaptation.to(1e-9).withIndicator(firstCell).withMarking(Marking.bulk(0.5)))
                .build()) {
            assertEquals(16 + 3, own.run(2).cells());
        }
    }

    @Test
    void anInterruptedEstimateDoesNotEndTheRun() {
        Thread caller = Thread.currentThread();
        boolean[] armed = {true};
        Quantity trap = Quantity.integral("trap", "u", point -> {
            // Only the quadrature of the next higher degree has a point here.
            if (armed[0] && Math.abs(point.position(0) - 0.25 * 0.0694318442) < 1e-6) {
                armed[0] = false;
                caller.interrupt();
            }
            return point.velocity(0) * point.position(1);
        });
        try (Simulation simulation = lid(Adaptation.to(0.5)).quantity(trap).build()) {
            RunSummary.Status status = simulation.run().status();
            assertTrue(Thread.interrupted());
            assertEquals(RunSummary.Status.STOPPED, status);
            assertTrue(simulation.estimates().isEmpty());
            assertEquals(RunSummary.Status.CONVERGED, simulation.run().status());
            assertTrue(simulation.estimates().containsKey("trap"));
        }
    }

    @Test
    void dataThatOnlyTheHigherDegreeFindsUndefinedCostNoResult() {
        double node = 0.25 * (1 - Math.sqrt(0.2)) / 2;
        FlowProblem problem = Flows.cavity(
                        new Newtonian(1),
                        4,
                        (x, t, u) -> u[0] = Math.abs(x[0] - node) < 1e-9 ? Double.NaN : x[0] * (1 - x[0]))
                .inertia(false)
                .build();
        Simulation simulation = Flows.solve(Simulation.builder(problem)
                .quantity(Quantity.kineticEnergy("energy"))
                .adapt(Adaptation.to(1e-6))
                .threads(1));
        assertTrue(message(simulation, Warning.NOT_ESTIMATED).contains("with the next higher degree"));
        assertTrue(message(simulation, Warning.TOLERANCE_MISSED).contains("energy has no estimate"));
    }

    @Test
    void whatCannotBeEstimatedIsRefused() {
        Adaptation adaptation = Adaptation.to(1e-2);
        Flows.assertRefused(lid(adaptation.withQuantities(List.of("lid.z")))::build, "lid.z", "lid.x, lid.y");
        Flows.assertRefused(
                lid(adaptation.withQuantities(List.of("own"))).quantity(Quantity.of("own", field -> 1))::build,
                "own",
                "integral");
        Flows.assertRefused(Simulation.builder(cavity()).adapt(adaptation)::build, "no quantity");
        Flows.assertRefused(lid(adaptation).estimateErrors(true).schedule(Schedule.fixed(1, 1))::build, "steady");
    }

    private static Simulation resumed(Adaptation adaptation, Communicator communicator) {
        Checkpoint saved;
        try (Simulation first = lid(adaptation).communicator(communicator).build()) {
            assertEquals(RunSummary.Status.STOPPED, first.run(3).status());
            saved = first.checkpoint();
        }
        try (Simulation second = lid(adaptation).communicator(communicator).build()) {
            second.restore(saved);
            second.run();
            return second;
        }
    }

    /** The creeping flow under a lid that slides on walls at rest. */
    private static FlowProblem cavity() {
        return FlowProblem.builder(Meshes.unitBox(2, 4), new Newtonian(1))
                .inertia(false)
                .boundary("top", BoundaryCondition.velocity(VectorField.constant(1, 0)))
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
    }

    private static Simulation.Builder lid(Adaptation adaptation) {
        return Simulation.builder(cavity())
                .quantity(Quantity.force("lid", "top"))
                .quantity(Quantity.probe("middle", 0.5, 0.5))
                .adapt(adaptation)
                .threads(1);
    }

    /** With the stress {@code y} at the distance {@code y} from the middle, the flow rate is {@code 2 int y g dy}. */
    private static double regularizedFlowRate(Bingham law) {
        int count = 4000;
        double sum = 0;
        for (int i = 0; i < count; i++) {
            double y = (i + 0.5) / count;
            sum += y * new BrentSolver(1e-12).solve(200, g -> law.viscosity(g) * g - y, 0, 1);
        }
        return 2 * sum / count;
    }

    private static String message(Simulation simulation, String code) {
        return simulation.warnings().stream()
                .filter(warning -> warning.code().equals(code))
                .map(Warning::message)
                .reduce("", String::concat);
    }
}
