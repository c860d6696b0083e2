package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.mesh.Symmetry;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.BoundaryCondition.FlowRate;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.Heat;
import org.rheoslab.flow.problem.HeatCondition;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.problem.Waveform;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.testing.ThreadRanks;

/** Flows at a given rate, along walls that slip, and without inertia. */
class DrivenFlowsTest {
    private static final Mesh CHANNEL = Meshes.box(new double[] {0, -1}, new double[] {2, 1}, new int[] {3, 4});
    private static final Waveform PULSE =
            Waveform.of(new double[] {0, 0.25, 0.75}, new double[] {0, 2, -1}).withPeriod(1);

    @Test
    void creepingFlowFollowsItsFlowRateWithoutDelay() {
        FlowProblem problem = pumped(CHANNEL, BoundaryCondition.flowRate(PULSE))
                .density(1000)
                .inertia(false)
                .build();
        try (Simulation simulation = Simulation.builder(problem)
                .schedule(Schedule.adaptive(1.5, 0.25, 0.1))
                .threads(1)
                .build()) {
            simulation.observe(step -> {
                FlowField field = step.solution().atEnd();
                assertEquals(3 * PULSE.applyAsDouble(field.time()), field.meanPressure("left"), 1e-7);
            });

            assertTrue(simulation.run().steps() < 20);
            assertEquals(1000 * 0.5 * 0.5 * 0.6, simulation.field().kineticEnergy(), 1e-5);
        }
    }

    @Test
    void aUniformInletLosesNoFlowAtItsWalls() {
        FlowField field = Flows.solveSteady(
                        pumped(CHANNEL.refine(), BoundaryCondition.flowRate(3).withProfile(FlowRate.Profile.UNIFORM))
                                .density(0))
                .field();

        assertEquals(1.5, field.at(0, 0.1).velocity(0), 1e-12);
        assertEquals(3, field.flowRate("right"), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    @Tag("validation")
    void aDevelopedFlowThatSlipsPassesThroughADuctUnchanged(int ranks) throws Exception {
        Mesh duct = Meshes.box(new double[] {0, -1, 0}, new double[] {2, 1, 1}, new int[] {2, 3, 2});
        FlowProblem problem = pumped(duct, BoundaryCondition.flowRate(2 * (0.25 + 1.0 / 3)))
                .otherBoundaries(BoundaryCondition.slip())
                .boundary("top", BoundaryCondition.wallSlip(4, 1))
                .boundary("bottom", BoundaryCondition.wallSlip(4, 1))
                .build();

        Map<String, Double> values = ThreadRanks.run(
                ranks,
                world -> Flows.solve(Simulation.builder(problem)
                                .quantity(Quantity.probe("wall", 1, 1, 0.3))
                                .quantity(Quantity.wallShear("shear", "top"))
                                .communicator(world)
                                .threads(1))
                        .summary()
                        .quantities());

        assertEquals(0.25, values.get("wall.u"), 1e-7);
        assertEquals(1, values.get("wall.p"), 1e-7);
        assertEquals(1, values.get("shear"), 1e-7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 3})
    @Tag("validation")
    void aSlidingWallPassesOnTheStressOfItsSlip(double exponent) {
        // The stress 1/8 takes the slip 3/4, and leaves 1/4 across the gap of 2.
        BoundaryCondition lid = BoundaryCondition.wallSlip(0.125 / Math.pow(0.75, exponent), exponent)
                .withValue(VectorField.constant(1, 0));

        FlowField field = Flows.solveSteady(Flows.channel(new Newtonian(1), 0).boundary("top", lid))
                .field();

        assertEquals(0.25, field.at(0.5, 1).velocity(0), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 3})
    void frictionAloneHoldsAFlowThatAForceDrives(double exponent) {
        FlowField field = Flows.solveSteady(Flows.channel(new Newtonian(1), 0)
                        .force(VectorField.constant(1, 0))
                        .otherBoundaries(BoundaryCondition.wallSlip(2, exponent)))
                .field();

        assertEquals(Math.pow(0.5, 1 / exponent), field.at(0.5, 1).velocity(0), 1e-8);
    }

    @Test
    @Tag("validation")
    void aTurningCylinderSlipsByItsStress() {
        // Inside the gap w = a (4 / r - r) with the stress 8 a at r = 1, so 8 a = 2 (1 - 3 a).
        Mesh gap = Meshes.box(new double[] {0, 1}, new double[] {1, 2}, new int[] {2, 8})
                .withPeriodic("left", "right")
                .withSymmetry(Symmetry.AXIAL_WITH_SWIRL);
        FlowField field = Flows.solveSteady(FlowProblem.builder(gap, new Newtonian(1))
                        .boundary("bottom", BoundaryCondition.wallSlip(2, 1).withValue(VectorField.constant(0, 0, 1)))
                        .boundary("top", BoundaryCondition.noSlip()))
                .field();

        assertEquals(3.0 / 7, field.at(0.5, 1).velocity(2), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aPeriodicPipeFindsTheForceForItsFlowRate(int ranks) throws Exception {
        // The wall's stress is 1, so the wall adds 1/4 to the speed (1 - r^3) / 3, whose mean is 1/5.
        Mesh pipe = Meshes.box(new double[] {0, 0}, new double[] {1, 1}, new int[] {2, 8})
                .withPeriodic("left", "right")
                .withSymmetry(Symmetry.AXIAL);
        FlowProblem problem = FlowProblem.builder(pipe, new PowerLaw(1, 0.5, 1e-6))
                .boundary("bottom", BoundaryCondition.axis())
                .boundary("top", BoundaryCondition.wallSlip(2, 0.5))
                .periodicFlow("left", 0.45 * Math.PI)
                .build();

        Map<String, Double> values = ThreadRanks.run(
                ranks,
                world -> Flows.solve(Simulation.builder(problem)
                                .quantity(Quantity.drivingForce("gradient"))
                                .quantity(Quantity.force("drag", "top"))
                                .quantity(Quantity.flowRate("out", "right"))
                                .communicator(world)
                                .threads(1))
                        .summary()
                        .quantities());

        assertEquals(0.45 * Math.PI, values.get("out"), 1e-9);
        assertEquals(2, values.get("gradient"), 1e-4);
        assertEquals(Math.PI * values.get("gradient"), values.get("drag.x"), 1e-4);
    }

    @Test
    @Tag("validation")
    void allWorkOfTheDrivingForceLeavesAsHeat() {
        // The force is 1, so each wall's friction makes the heat 1/4, and the fluid's viscosity 2/3.
        FlowProblem problem = Flows.channel(new Newtonian(1), 1)
                .otherBoundaries(BoundaryCondition.wallSlip(2, 0.5))
                .periodicFlow("left", 2 * (0.25 + 1.0 / 3))
                .heat(Heat.of(1, 1).withBoundary("bottom", HeatCondition.temperature(0)))
                .build();

        Simulation run = Flows.solve(Simulation.builder(problem)
                .quantity(Quantity.heatFlow("out", "bottom"))
                .threads(1));

        assertEquals(2 * (0.25 + 1.0 / 3), run.summary().quantities().get("out"), 1e-7);
        assertEquals(2 * 0.25 + 2.0 / 3, run.field().at(0.5, 1).temperature(), 1e-6);
    }

    @Test
    void theForceOfAPeriodicFlowAlsoAcceleratesIt() {
        FlowProblem problem = Flows.channel(new Newtonian(0.1), 0)
                .density(3)
                .periodicFlow("left", time -> 5 * time)
                .build();

        Map<String, Double> values = Flows.solve(Simulation.builder(problem)
                        .schedule(Schedule.fixed(0.4, 0.2))
                        .quantity(Quantity.drivingForce("gradient"))
                        .quantity(Quantity.force("drag", "top"))
                        .quantity(Quantity.flowRate("out", "right"))
                        .threads(1))
                .summary()
                .quantities();

        assertEquals(2, values.get("out"), 1e-9);
        assertEquals(3 * 5 + 2 * values.get("drag.x"), 2 * values.get("gradient"), 1e-7);
    }

    @Test
    void whatCanHaveNoSolutionIsRefusedBeforeASolve() {
        FlowProblem.Builder closed = pumped(CHANNEL, BoundaryCondition.flowRate(2));
        closed.boundary("right", BoundaryCondition.wallSlip(1, 1));
        Waveform brief = Waveform.of(new double[] {0, 1}, new double[] {1, 2});
        FlowProblem problem = pumped(CHANNEL, BoundaryCondition.flowRate(brief)).build();

        Flows.assertRefused(() -> Simulation.builder(closed.build()).build(), "enters a closed domain", "2.00000");
        Flows.assertRefused(
                () -> Simulation.builder(problem).schedule(Schedule.fixed(2, 1)).build(), "from 0.0 to 1.0", "period");
        Flows.assertRefused(() -> closed.periodicFlow("left", 1), "\"left\" is none");
        Flows.assertRefused(() -> BoundaryCondition.wallSlip(-1, 1), "friction is -1");
        Flows.assertRefused(() -> BoundaryCondition.wallSlip(1, 0), "exponent is 0");
        Flows.assertRefused(() -> BoundaryCondition.resistance(1).withPressure(5), "no capacitor");
        Flows.assertRefused(() -> brief.withPeriod(0.5), "longer than the period 0.5");
        Flows.assertRefused(() -> brief.withPeriod(1000), "does not cover the period");
        Flows.assertRefused(() -> Waveform.of(new double[] {1, 1}, new double[] {1, 2}), "times that rise");
    }

    @Test
    void aPeriodicTableGoesOnToItsFirstValue() {
        assertEquals(
                List.of(1.0, -0.5, 0.0, 2.0, -1.0),
                List.of(0.125, 0.875, 3.0, 7.25, -0.25).stream()
                        .map(PULSE::applyAsDouble)
                        .toList());
    }

    private static FlowProblem.Builder pumped(Mesh mesh, BoundaryCondition inlet) {
        return FlowProblem.builder(mesh, new Newtonian(1))
                .boundary("left", inlet)
                .boundary("right", BoundaryCondition.outflow())
                .otherBoundaries(BoundaryCondition.noSlip());
    }
}
