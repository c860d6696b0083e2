package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.mesh.Symmetry;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.internal.Kinematics;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.Heat;
import org.rheoslab.flow.problem.HeatCondition;
import org.rheoslab.flow.problem.ScalarField;
import org.rheoslab.flow.result.ErrorNorms;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.multigrid.LinearSolver;
import org.rheoslab.testing.ThreadRanks;

/** Swirl, heat, shift, buoyancy and all three conditions on the temperature at once, on finer and finer meshes. */
@Tag("validation")
class ManufacturedOrdersTest {
    private final Manufactured exact = new Manufactured();

    @Test
    void allFieldsConvergeAtTheFullOrdersInAsManyCycles() {
        Simulation coarse = solve(1, Communicator.self());
        Simulation fine = solve(2, Communicator.self());
        ErrorNorms before = coarse.summary().errors().orElseThrow();
        ErrorNorms after = fine.summary().errors().orElseThrow();

        assertEquals(3, order(before.velocity(), after.velocity()), 0.2);
        assertEquals(2, order(before.naturalDistance(), after.naturalDistance()), 0.2);
        assertEquals(2, order(before.pressure(), after.pressure()), 0.25);
        assertEquals(3, order(temperatureError(coarse), temperatureError(fine)), 0.2);
        assertEquals(
                Math.PI * Manufactured.CONDUCTIVITY, fine.summary().quantities().get("heat"), 1e-4);
        assertEquals(List.of(), fine.warnings());
        assertTrue(
                fine.summary().linear().mean() <= coarse.summary().linear().mean() + 1,
                coarse.summary().linear() + " and " + fine.summary().linear());
    }

    @Test
    void ranksAgree() throws InterruptedException, ExecutionException {
        Map<String, Double> one = solve(0, Communicator.self()).summary().quantities();
        Map<String, Double> two =
                ThreadRanks.run(2, world -> solve(0, world).summary().quantities());
        one.forEach((column, value) -> assertEquals(value, two.get(column), 1e-7, column));
    }

    private static double order(double coarse, double fine) {
        return Math.log(coarse / fine) / Math.log(2);
    }

    private static double temperatureError(Simulation run) {
        double[] values = run.field().coefficients();
        return Math.sqrt(MeshRule.gauss(run.field().space(), 2)
                .integrate(at ->
                        Math.pow(Kinematics.temperature(at, values) - Manufactured.temperature(at.position()), 2)));
    }

    private Simulation solve(int refinements, Communicator world) {
        Heat heat = Heat.of(Manufactured.CONDUCTIVITY, Manufactured.CAPACITY)
                .withSource(exact::source)
                .withBuoyancy(Manufactured.BUOYANCY)
                .withBoundary("left", new HeatCondition.Temperature((x, time) -> Manufactured.temperature(x)))
                .withBoundary("right", new HeatCondition.Flux((x, time) -> Manufactured.conducted(x, 0)))
                .withBoundary(
                        "top",
                        new HeatCondition.Transfer(
                                ScalarField.constant(4),
                                (x, time) -> Manufactured.temperature(x) + Manufactured.conducted(x, 1) / 4));
        FlowProblem problem = FlowProblem.builder(
                        Meshes.unitBox(2, 3)
                                .withSymmetry(Symmetry.AXIAL_WITH_SWIRL)
                                .refine(refinements),
                        Manufactured.LAW)
                .density(Manufactured.DENSITY)
                .shift(Manufactured.SHIFT)
                .heat(heat)
                .force(exact::force)
                .boundary("bottom", BoundaryCondition.axis())
                .otherBoundaries(BoundaryCondition.velocity(exact.velocity()))
                .build();
        return Flows.solve(Simulation.builder(problem)
                .solver(SolverSettings.defaults().withLinear(LinearSolver.MULTIGRID))
                .exactSolution(exact)
                .quantity(Quantity.force("force", "left"))
                .quantity(Quantity.torque("torque", "left"))
                .quantity(Quantity.wallShear("shear", "right"))
                .quantity(Quantity.heatFlow("heat", "left"))
                .quantity(Quantity.heatFlow("lost", "top"))
                .quantity(Quantity.probe("probe", 0.9, 0.1))
                .communicator(world)
                .threads(1));
    }
}
