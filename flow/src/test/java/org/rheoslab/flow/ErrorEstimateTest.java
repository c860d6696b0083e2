package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.mesh.Symmetry;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.Heat;
import org.rheoslab.flow.problem.HeatCondition;
import org.rheoslab.flow.problem.ScalarField;
import org.rheoslab.flow.result.ErrorEstimate;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.Bingham;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * Compares estimates with whole solves one degree higher. The regularisation's share comes from the adjoint alone, so it tests each
 * quantity's derivative.
 */
class ErrorEstimateTest {
    private static final double REGULARIZATION = 1;
    private static final double STEP = 0.05;

    @Test
    void everyKindOfQuantityIsEstimatedRoundACylinder() {
        Mesh mesh = Flows.shortCylinderChannel().refine().refineCells(cell -> cell % 7 == 0);
        assertLikeHigherDegree(
                law -> FlowProblem.builder(mesh, law)
                        .density(100)
                        .boundary(
                                "inlet",
                                BoundaryCondition.velocity((x, t, u) -> u[0] = Math.sin(Math.PI * x[1] / 0.41)))
                        .boundary("outlet", BoundaryCondition.outflow().withPressure(ScalarField.constant(1000)))
                        .otherBoundaries(BoundaryCondition.noSlip()),
                Discretization.defaults(),
                Quantity.force("force", "cylinder").scaled(-3),
                Quantity.surfaceForce("surface", "cylinder"),
                Quantity.torque("torque", "cylinder", 0.1, 0.1),
                Quantity.wallShear("shear", "cylinder"),
                Quantity.probe("probe", 0.33, 0.27),
                Quantity.meanPressure("inlet", "inlet"),
                Quantity.kineticEnergy("energy"),
                Quantity.dissipation("power"),
                Quantity.integralOverBoundary("outflow", "outlet", "u^2", point -> point.speed() * point.speed()));
    }

    @Test
    @Tag("validation")
    void aDrivenSwirlingFlowWithASlipWallIsEstimated() {
        Mesh mesh = Meshes.box(new double[] {0, 0.5}, new double[] {1, 1}, new int[] {4, 3})
                .mapped((x, y) -> {
                    y[0] = x[0];
                    y[1] = x[1] + 0.2 * (x[1] - 0.5) * Math.sin(2 * Math.PI * x[0]);
                })
                .withPeriodic("left", "right")
                .withSymmetry(Symmetry.AXIAL_WITH_SWIRL);
        assertLikeHigherDegree(
                law -> FlowProblem.builder(mesh, law)
                        .periodicFlow("left", 1)
                        .boundary("bottom", BoundaryCondition.wallSlip(2, 1))
                        .boundary("top", BoundaryCondition.velocity((x, t, u) -> u[2] = x[1] * x[1])),
                Discretization.defaults(),
                Quantity.drivingForce("drive"),
                Quantity.force("force", "top"),
                Quantity.torque("torque", "top"),
                Quantity.probe("probe", 0.4, 0.7),
                Quantity.dissipation("power"));
    }

    @Test
    @Tag("validation")
    void heatFlowsAreEstimatedWithTaylorHoodAndNitsche() {
        Heat heat = Heat.of(0.2, 1)
                .withBoundary("left", HeatCondition.temperature(1))
                .withBoundary("right", HeatCondition.transfer(2, 0));
        assertLikeHigherDegree(
                law -> Flows.cavity(law, 5, (x, t, u) -> u[0] = Math.pow(Math.sin(Math.PI * x[0]), 2))
                        .heat(heat),
                Discretization.defaults()
                        .withPressure(Discretization.Pressure.TAYLOR_HOOD)
                        .withDirichlet(Discretization.Dirichlet.NITSCHE),
                Quantity.heatFlow("in", "left"),
                Quantity.heatFlow("out", "right"),
                Quantity.force("floor", "bottom"),
                Quantity.probe("probe", 0.3, 0.7));
    }

    @Test
    @Tag("validation")
    void aFlowInThreeDimensionsIsEstimated() {
        Mesh mesh = Meshes.unitBox(3, 2).refineCells(cell -> cell == 7);
        assertLikeHigherDegree(
                law -> FlowProblem.builder(mesh, law)
                        .force((x, t, f) -> {
                            f[0] = 30 * x[1] * (1 + x[2]);
                            f[2] = 20 * x[0];
                        })
                        .boundary("right", BoundaryCondition.outflow())
                        .otherBoundaries(BoundaryCondition.noSlip()),
                Discretization.defaults(),
                Quantity.torque("torque", "top"),
                Quantity.kineticEnergy("energy"));
    }

    @Test
    void anExactSolutionHasNoErrorAndWhatHasNoDerivativeHasNoEstimate() {
        FlowProblem poiseuille = FlowProblem.builder(Meshes.unitBox(2, 2), new Newtonian(1))
                .inertia(false)
                .boundary("left", BoundaryCondition.velocity((x, t, u) -> u[0] = x[1] * (1 - x[1])))
                .boundary("right", BoundaryCondition.outflow())
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        try (Simulation simulation = Simulation.builder(poiseuille).threads(1).build()) {
            simulation.run();
            Map<String, ErrorEstimate> estimates = simulation
                    .solution()
                    .estimate(
                            Quantity.meanPressure("drop", "left"),
                            Quantity.yieldedFraction("yielded"),
                            Quantity.of("own", field -> 1).scaled(2),
                            Quantity.integral("root", "sqrt(v)", point -> Math.sqrt(point.velocity(1) + 1e-9)));
            assertEquals(2, estimates.get("drop").value(), 1e-8);
            assertEquals(0, estimates.get("drop").error(), 1e-8);
            assertEquals(0, estimates.get("drop").regularization());
            assertTrue(estimates.get("yielded").obstacle().orElseThrow().contains("no derivative"));
            assertTrue(estimates.get("own").toString().startsWith("2.00000000 (no estimate: "));
            assertTrue(estimates.get("root").obstacle().orElseThrow().contains("no finite derivative"));
        }
    }

    private static void assertLikeHigherDegree(
            Function<ViscosityLaw, FlowProblem.Builder> problem, Discretization choices, Quantity... quantities) {
        Function<Double, Simulation.Builder> plan = regularization -> {
            Simulation.Builder builder = Simulation.builder(
                            problem.apply(new Bingham(2, 1, regularization)).build())
                    .threads(1);
            List.of(quantities).forEach(builder::quantity);
            return builder;
        };
        Function<Double, Map<String, Double>> higher =
                regularization -> Flows.solve(plan.apply(regularization).discretization(choices.withSpaceDegree(3)))
                        .summary()
                        .quantities();
        Map<String, Double> values = higher.apply(REGULARIZATION);
        Map<String, Double> raised = higher.apply((1 + STEP) * REGULARIZATION);
        Map<String, ErrorEstimate> estimates;
        try (Simulation simulation =
                plan.apply(REGULARIZATION).discretization(choices).build()) {
            simulation.run();
            estimates = simulation.solution().estimate(quantities);
        }
        assertEquals(values.keySet(), estimates.keySet());
        assertAll(values.keySet().stream().<Executable>map(column -> () -> {
            ErrorEstimate estimate = estimates.get(column);
            double difference = values.get(column) - estimate.value();
            double share = (raised.get(column) - values.get(column)) / STEP;
            double sum = Arrays.stream(estimate.byCell()).sum();

            assertEquals(difference, estimate.correction(), 0.03 * estimate.error(), column);
            assertEquals(share, estimate.regularization(), 0.1 * Math.abs(share), column + " by the regularisation");
            assertTrue(sum >= 0.4 * Math.abs(difference), column + " has shares of only " + sum);
        }));
    }
}
