package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.mesh.Symmetry;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.Heat;
import org.rheoslab.flow.problem.HeatCondition;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.FlowPoint;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.Newtonian;

/** The temperature: its bounds in fast streams, its steps in time, and what is refused. */
class HeatTest {
    private static final Heat MELT = Heat.of(1e-5, 1).withViscousHeating(false);

    /** A step enters a uniform stream at a slant, at the Peclet number 1e5. */
    @Test
    void aCarriedStepStaysInItsRangeAndSharp() {
        Simulation run = Flows.solveSteady(stream(Meshes.unitBox(2, 12), 0.8, 0.6)
                .heat(MELT.withBoundary("left", new HeatCondition.Temperature((x, time) -> x[1] > 0.2 ? 301 : 300))
                        .withBoundary("bottom", HeatCondition.temperature(300))));
        assertWithinRange(run.field(), 0.2, 300);
        // Three cells from the front.
        assertEquals(300, run.field().at(0.6, 0.35).temperature(), 0.05);
        assertEquals(301, run.field().at(0.6, 0.95).temperature(), 0.05);
        assertEquals(
                List.of(Warning.UNRESOLVED),
                run.warnings().stream().map(Warning::code).toList());
    }

    /** Without capturing this layer, which no mesh resolves, undershoots by half the range. */
    @Test
    void aLayerAtTheExitStaysInItsRange() {
        Mesh mesh = Meshes.box(new double[] {0, 0}, new double[] {1, 1}, new int[] {10, 2});
        assertWithinRange(
                Flows.solveSteady(stream(mesh, 1, 0)
                                .heat(MELT.withBoundary("left", HeatCondition.temperature(0))
                                        .withBoundary("right", HeatCondition.temperature(1))))
                        .field(),
                0,
                0);
    }

    @Test
    void aFrontInTimeStaysInItsRangeAndKeepsItsSpeed() {
        Mesh mesh = Meshes.box(new double[] {0, 0}, new double[] {1, 1}, new int[] {20, 1});
        FlowProblem problem = stream(mesh, 1, 0)
                .initialVelocity(VectorField.constant(1, 0))
                .heat(MELT.withBoundary("left", HeatCondition.temperature(1)))
                .build();
        FlowField field = Flows.solve(Simulation.builder(problem)
                        .schedule(Schedule.fixed(0.5, 0.025))
                        .threads(1))
                .field();
        assertWithinRange(field, 0, 0);
        assertEquals(0.5, field.integral(FlowPoint::temperature), 0.04);
    }

    /** {@code T = exp(-t) cos(x)} between insulated walls, in a fluid at rest. */
    @Test
    void conductionInTimeHasTheThirdOrderAndResumes() {
        double coarse = coolingError(Flows.solve(cooling(1, Schedule.fixed(1, 0.5))));
        double fine = coolingError(Flows.solve(cooling(1, Schedule.fixed(1, 0.25))));
        assertEquals(3, Math.log(coarse / fine) / Math.log(2), 0.2);
        Simulation adaptive = Flows.solve(cooling(1, Schedule.adaptive(1, 1, 1e-3)));
        assertTrue(
                adaptive.summary().steps() > 4 && coolingError(adaptive) < fine,
                adaptive.summary().toString());
        try (Simulation first = cooling(1, Schedule.fixed(1, 0.25)).build();
                Simulation second = cooling(1, Schedule.fixed(1, 0.25)).build();
                Simulation other = cooling(2, Schedule.fixed(1, 0.25)).build()) {
            first.run(2);
            second.restore(first.checkpoint());
            second.run();
            assertEquals(fine, coolingError(second), 1e-10);
            other.restore(first.checkpoint());
            assertEquals(List.of("heat.conductivity from 1.0 to 2.0"), other.changes());
        }
    }

    @Test
    void badHeatIsRefused() {
        Mesh mesh = Meshes.unitBox(2, 2);
        Heat fixed = MELT.withBoundary("left", HeatCondition.temperature(300));
        assertRefused(stream(mesh, 1, 0).heat(MELT.withBoundary("left", HeatCondition.flux(1))), "no boundary fixes");
        assertRefused(
                stream(mesh, 1, 0).heat(MELT.withOtherBoundaries(HeatCondition.transfer(0, 1))), "no boundary fixes");
        assertRefused(
                stream(mesh, 1, 0).heat(MELT.withOtherBoundaries(HeatCondition.transfer(-2, 1))), "coefficient", "-2");
        assertRefused(stream(mesh, 1, 0).heat(fixed).density(0), "density is 0");
        assertRefused(stream(mesh, 1, 0).heat(MELT.withBoundary("lid", HeatCondition.flux(1))), "\"lid\"");
        assertRefused(stream(mesh.withPeriodic("left", "right"), 1, 0).heat(fixed), "\"left\" is periodic");
        assertRefused(
                stream(mesh.withSymmetry(Symmetry.AXIAL), 1, 0)
                        .boundary("bottom", BoundaryCondition.axis())
                        .heat(fixed.withBoundary("bottom", HeatCondition.flux(1))),
                "is the axis");
        assertRefused(
                stream(mesh, 1, 0).heat(fixed).shift((x, temperature) -> 1 - temperature),
                "shift is -299",
                "temperature 300");
        assertRefused(stream(mesh, 1, 0).shift((x, temperature) -> Math.exp(-temperature)), "no temperature");
        assertRefused(
                stream(mesh, 1, 0).heat(fixed.withBuoyancy((x, time, temperature, f) -> f[0] = Math.log(-temperature))),
                "force is not finite");
        Flows.assertRefused(() -> Heat.of(0, 1), "conductivity");
        Flows.assertRefused(
                () -> Simulation.builder(stream(mesh, 1, 0).build())
                        .quantity(Quantity.heatFlow("a", "top"))
                        .build(),
                "no temperature");
    }

    private static void assertRefused(FlowProblem.Builder problem, String... parts) {
        Flows.assertRefused(
                () -> Simulation.builder(problem.build()).threads(1).build().close(), parts);
    }

    /** Samples between the nodes too, from some x on: where the data jump, their interpolant itself overshoots. */
    private static void assertWithinRange(FlowField field, double from, double lowest) {
        FlowPoint point = field.newPoint();
        double worst = 0;
        for (int cell = 0; cell < field.mesh().cellCount(); cell++) {
            for (int i = 0; i <= 6; i++) {
                for (int j = 0; j <= 6; j++) {
                    point.moveTo(cell, new double[] {i / 6.0, j / 6.0});
                    if (point.position(0) >= from || (i % 3 == 0 && j % 3 == 0)) {
                        worst = Math.max(worst, Math.abs(point.temperature() - lowest - 0.5) - 0.5);
                    }
                }
            }
        }

        assertTrue(worst < 0.01, "an overshoot of " + worst);
    }

    private static FlowProblem.Builder stream(Mesh mesh, double... velocity) {
        return FlowProblem.builder(mesh, new Newtonian(1))
                .otherBoundaries(BoundaryCondition.velocity(VectorField.constant(velocity)));
    }

    private static Simulation.Builder cooling(double conductivity, Schedule schedule) {
        Mesh mesh = Meshes.box(new double[] {0, 0}, new double[] {Math.PI, 1}, new int[] {24, 1});
        Heat heat = Heat.of(conductivity, 0.25).withViscousHeating(false).withInitial((x, time) -> Math.cos(x[0]));
        return Simulation.builder(stream(mesh, 0, 0).density(4).heat(heat).build())
                .schedule(schedule)
                .threads(1);
    }

    private static double coolingError(Simulation run) {
        return Math.abs(run.field().at(0, 0.5).temperature() - Math.exp(-1));
    }
}
