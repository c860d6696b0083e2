package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.nonlinear.law.Bingham;
import org.rheoslab.nonlinear.law.Carreau;
import org.rheoslab.nonlinear.law.HerschelBulkley;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.testing.ThreadRanks;

/** Each warning appears where the answer is wrong, and not on its near neighbour where the answer is right. */
class WarningsTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 50})
    void aFastFlowOnACoarseMeshIsUnresolvedInAnyUnits(double size) {
        String message = only(Warning.UNRESOLVED, cavity(size, 600));

        assertTrue(message.contains("the mesh") && message.contains("near (") && message.contains("Refine"), message);
        assertEquals(List.of(), cavity(size, 20).warnings());
    }

    @Test
    void aHighCellReynoldsNumberAloneIsNoReason() {
        Simulation developed = Flows.solveSteady(Flows.channel(new Newtonian(1e-4), 0)
                .force(VectorField.constant(2e-4, 0))
                .initialVelocity((x, time, u) -> u[0] = 1 - x[1] * x[1]));

        assertEquals(1, developed.field().at(0.5, 0).speed(), 1e-6);
        assertEquals(List.of(), developed.warnings());
    }

    @Test
    void fiveStepsAPeriodAreUnresolvedAlsoAfterAResume() throws Exception {
        Simulation coarse = Flows.solve(swinging(0.2));
        String message = only(Warning.UNRESOLVED, coarse);
        assertTrue(message.contains("the time step") && message.contains("at time"), message);

        try (Simulation first = swinging(0.2).build();
                Simulation second = swinging(0.2).build()) {
            first.run(7);
            second.restore(first.checkpoint());
            assertEquals(coarse.warnings(), second.run().warnings());
        }
        assertEquals(List.of(), Flows.solve(swinging(0.04)).warnings());
    }

    @Test
    void allRanksGiveTheSameWarning() throws Exception {
        List<Warning> expected =
                Flows.solve(Flows.swingingLid(2, Schedule.fixed(0.1, 0.05))).warnings();
        assertEquals(Warning.UNRESOLVED, expected.get(0).code());

        ThreadRanks.run(3, world -> {
            assertEquals(
                    expected,
                    Flows.solve(Flows.swingingLid(2, Schedule.fixed(0.1, 0.05)).communicator(world))
                            .warnings());
            return world;
        });
    }

    @Test
    void aRegularizationNearTheShearRatesIsNamedWithOneThatWouldDo() {
        String message = only(Warning.REGULARIZATION, driven(new HerschelBulkley(0.3, 40, 0.5, 1e-4)));

        assertTrue(message.contains("1e-8 or less"), message);
        assertEquals(List.of(), driven(new HerschelBulkley(0.3, 40, 0.5, 1e-8)).warnings());
    }

    @Test
    void aFluidThatCreepsBelowItsYieldStressIsAnArtefact() {
        assertTrue(
                only(Warning.REGULARIZATION, driven(new Bingham(1.5, 1, 1e-4))).contains("should be rigid"));
    }

    @Test
    void aWidePlugAndATruePlateauAreNoReason() {
        assertEquals(List.of(), driven(new Bingham(0.75, 1, 1e-6)).warnings());
        assertEquals(List.of(), driven(new Carreau(5, 0, 1, 0.3)).warnings());
    }

    @Test
    @Tag("validation")
    void whatRoundingLeavesOfRestOrOfARigidMotionIsNoReason() {
        ViscosityLaw law = new PowerLaw(1, 0.5, 1e-3);
        FlowProblem.Builder resting = FlowProblem.builder(Meshes.distortedBox(2, 4, 5), law)
                .force(VectorField.constant(0, -9810))
                .otherBoundaries(BoundaryCondition.noSlip());
        FlowProblem.Builder gliding = FlowProblem.builder(Meshes.distortedBox(2, 4, 5), law)
                .otherBoundaries(BoundaryCondition.velocity(VectorField.constant(3, 1)));

        assertEquals(List.of(), Flows.solveSteady(resting).warnings());
        assertEquals(
                List.of(),
                Flows.solve(Simulation.builder(resting.build())
                                .schedule(Schedule.fixed(1, 0.25))
                                .threads(1))
                        .warnings());
        assertEquals(List.of(), Flows.solveSteady(gliding).warnings());
    }

    @Test
    void fluxesThatDifferByLessThanIsRefusedAreReported() {
        String message = only(Warning.MASS_BALANCE, duct(1.001));

        assertTrue(message.contains("0.10%") && message.contains("-1.00000 through \"left\""), message);
        assertEquals(List.of(), duct(1).warnings());
    }

    private static Simulation duct(double outflow) {
        return Flows.solveSteady(FlowProblem.builder(Meshes.unitBox(2, 4), new Newtonian(1))
                .boundary("left", BoundaryCondition.velocity((x, time, u) -> u[0] = 6 * x[1] * (1 - x[1])))
                .boundary("right", BoundaryCondition.velocity((x, time, u) -> u[0] = outflow * 6 * x[1] * (1 - x[1])))
                .otherBoundaries(BoundaryCondition.noSlip()));
    }

    private static Simulation driven(ViscosityLaw law) {
        return Flows.solveSteady(Flows.channel(law, 1).force(VectorField.constant(1, 0)));
    }

    private static Simulation.Builder swinging(double step) {
        FlowProblem problem = Flows.channel(new Newtonian(0.5), 1)
                .force((x, time, f) -> f[0] = Math.cos(2 * Math.PI * time))
                .build();
        return Simulation.builder(problem).schedule(Schedule.fixed(2, step)).threads(1);
    }

    private static Simulation cavity(double size, double reynolds) {
        return Flows.solveSteady(FlowProblem.builder(
                        Meshes.unitBox(2, 8).scaled(size), new Carreau(2 * size * 900 * 3 / reynolds, 0, size / 3, 0.7))
                .density(900)
                .otherBoundaries(BoundaryCondition.noSlip())
                .boundary("top", BoundaryCondition.velocity(VectorField.constant(3, 0))));
    }

    private static String only(String code, Simulation simulation) {
        List<Warning> warnings = simulation.summary().warnings();
        assertEquals(List.of(code), warnings.stream().map(Warning::code).toList(), warnings.toString());
        return warnings.get(0).message();
    }
}
