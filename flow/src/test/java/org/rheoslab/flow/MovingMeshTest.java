package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.adapt.Adaptation;
import org.rheoslab.flow.adapt.Indicator;
import org.rheoslab.flow.adapt.Marking;
import org.rheoslab.flow.adapt.Marking.Mark;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.checkpoint.CheckpointFile;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.form.Fluid;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.Heat;
import org.rheoslab.flow.problem.HeatCondition;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.flow.result.WallShearField;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.testing.ThreadRanks;

/** A mesh that changes in time. */
@Tag("validation")
class MovingMeshTest {
    private static final double VISCOSITY = 2e-3;

    /** Taylor's vortex, an exact solution, in a stream that carries it from x = 0.4 on. */
    private static final VectorField VORTEX = (x, time, u) -> {
        double age = 1 + time;
        double along = x[0] - 0.4 - time;
        double across = x[1] - 0.47;
        double turning = 10 * Math.exp(-(along * along + across * across) / (4 * VISCOSITY * age)) / (age * age);
        u[0] = 1 - turning * across;
        u[1] = turning * along;
    };

    /** Refines the first cell of the given mesh and merges it again, by turns. */
    private static final Marking BY_TURNS = (mesh, errors, tolerance) -> IntStream.range(0, errors.length)
            .mapToObj(cell -> mesh.isLocallyRefined() ? Mark.COARSEN : cell == 0 ? Mark.REFINE : Mark.KEEP)
            .toArray(Mark[]::new);

    @TempDir
    Path folder;

    private static Simulation.Builder vortex(Schedule schedule, Adaptation adaptation) {
        Mesh mesh = Meshes.box(new double[] {0, 0}, new double[] {5.0 / 3, 1}, new int[] {5, 3});
        return Simulation.builder(FlowProblem.builder(mesh, new Newtonian(VISCOSITY))
                        .otherBoundaries(BoundaryCondition.velocity(VORTEX))
                        .boundary("right", BoundaryCondition.outflow())
                        .initialVelocity(VORTEX)
                        .build())
                .schedule(schedule)
                .adapt(adaptation)
                .quantity(Quantity.probe("probe", 0.61, 0.52))
                .threads(1);
    }

    private static double relativeError(FlowField field) {
        double[] exact = new double[2];
        return Math.sqrt(field.integral(point -> {
                    VORTEX.evaluate(new double[] {point.position(0), point.position(1)}, field.time(), exact);
                    return Math.pow(point.velocity(0) - exact[0], 2) + Math.pow(point.velocity(1) - exact[1], 2);
                })
                / (2 * field.kineticEnergy()));
    }

    private static int levelAt(Mesh mesh, double x, double y) {
        double[] low = new double[2];
        double[] high = new double[2];
        for (int cell = 0; ; cell++) {
            mesh.position(cell, new double[] {0, 0}, low);
            mesh.position(cell, new double[] {1, 1}, high);
            if (low[0] <= x && x <= high[0] && low[1] <= y && y <= high[1]) {
                return mesh.level(cell);
            }
        }
    }

    private static List<String> codes(Simulation simulation) {
        return simulation.warnings().stream().map(Warning::code).toList();
    }

    @Test
    void theMeshFollowsAVortexAndMeetsTheTolerance() {
        double tolerance = 2e-3;
        try (Simulation simulation = vortex(
                        Schedule.fixed(0.8, 0.025), Adaptation.to(tolerance).withEvery(2))
                .build()) {
            simulation.observe(step -> assertTrue(relativeError(step.solution().atEnd()) < tolerance));
            simulation.run(1);
            assertTrue(levelAt(simulation.mesh(), 0.41, 0.47) >= 2);
            assertEquals(0, levelAt(simulation.mesh(), 1.21, 0.47));
            simulation.run();

            assertTrue(levelAt(simulation.mesh(), 1.21, 0.47) >= 2);
            assertEquals(0, levelAt(simulation.mesh(), 0.2, 0.47));
            assertEquals(List.of(), codes(simulation));
            assertEquals(1 + 32 / 2, simulation.meshHistory().entries().size());
        }
    }

    /** The steps are adaptive too. One checkpoint has a change of the mesh before it, and the other lies between two. */
    @Test
    void ranksAndResumedRunsEndAsOneUnbrokenRunDoes() throws Exception {
        Schedule schedule = Schedule.adaptive(0.3, 0.02, 3e-3);
        Adaptation adaptation = Adaptation.to(4e-3).withEvery(2);
        Simulation unbroken = Flows.solve(vortex(schedule, adaptation));
        assertTrue(unbroken.meshHistory().changes() > 3, unbroken.meshHistory().toString());

        ThreadRanks.run(2, world -> {
            try (Simulation simulation =
                    vortex(schedule, adaptation).communicator(world).build()) {
                simulation.observe(step -> {
                    CheckpointFile.write(simulation.checkpoint(), folder.resolve("step-" + step.number()));
                    int share = simulation.field().mesh().ownedCellCount();
                    assertEquals(simulation.mesh().cellCount() / 2.0, share, 1);
                });
                simulation.run();
                assertEndsAlike(unbroken, simulation);
            }
            return 0;
        });
        assertEquals(
                2, ByteBuffer.wrap(Files.readAllBytes(folder.resolve("step-4"))).getInt(8));
        for (int step = 4; step <= 5; step++) {
            Path file = folder.resolve("step-" + step);
            ThreadRanks.run(step == 4 ? 1 : 3, world -> {
                try (Simulation simulation =
                        vortex(schedule, adaptation).communicator(world).build()) {
                    simulation.restore(CheckpointFile.read(file, world));
                    assertEquals(List.of(), simulation.changes());
                    simulation.run();
                    assertEndsAlike(unbroken, simulation);
                }
                return 0;
            });
        }
    }

    private static void assertEndsAlike(Simulation expected, Simulation found) {
        assertArrayEquals(expected.mesh().levels(), found.mesh().levels());
        assertEquals(
                expected.meshHistory().summedUnknowns(), found.meshHistory().summedUnknowns());
        assertEquals(
                expected.meshHistory().entries().size(),
                found.meshHistory().entries().size());
        Map<String, Double> values = found.summary().quantities();
        expected.summary().quantities().forEach((column, value) -> assertEquals(value, values.get(column), 1e-6));
    }

    /** A channel whose steady flow neither mesh holds. */
    private static FlowProblem.Builder channel(Mesh mesh) {
        VectorField inflow = (x, time, u) -> {
            u[0] = 1;
            for (int axis = 1; axis < x.length; axis++) {
                u[0] *= Math.sin(Math.PI * x[axis]);
            }
        };
        return FlowProblem.builder(mesh, new PowerLaw(0.1, 0.6, 0.1))
                .otherBoundaries(BoundaryCondition.noSlip())
                .boundary("left", BoundaryCondition.velocity(inflow))
                .boundary("right", BoundaryCondition.outflow())
                .initialVelocity(inflow);
    }

    /** An impulse would grow as the step shrinks. Nitsche's penalty has a relaxation time of its own, which a step must outlast. */
    @ParameterizedTest
    @CsvSource({"DISCONTINUOUS, STRONG, 1e-5", "TAYLOR_HOOD, NITSCHE, 1e-2"})
    void aChangeOfTheMeshLeavesNoSpike(Discretization.Pressure pressure, Discretization.Dirichlet walls, double step) {
        Simulation.Builder plan = Simulation.builder(
                        channel(Meshes.unitBox(2, 3)).build())
                .schedule(Schedule.fixed(7 * step, step))
                .discretization(Discretization.defaults().withPressure(pressure).withDirichlet(walls))
                .quantity(Quantity.meanPressure("p", "left"))
                .quantity(Quantity.force("f", "bottom"))
                .threads(1);
        double[] fixed = valuesAfterFirstStep(plan, 0);
        double[] moving =
                valuesAfterFirstStep(plan.adapt(Adaptation.to(0.1).withEvery(2).withMarking(BY_TURNS)), 5);

        Arrays.setAll(moving, i -> moving[i] / fixed[i] - 1);
        assertArrayEquals(new double[fixed.length], moving, 0.03);
    }

    private static double[] valuesAfterFirstStep(Simulation.Builder plan, int changes) {
        try (Simulation simulation = plan.build()) {
            simulation.run(1);
            List<Double> values = new ArrayList<>();
            simulation.observe(step -> values.addAll(step.quantities().values()));
            simulation.run();
            assertEquals(changes, simulation.meshHistory().changes());
            return values.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    @Test
    void theTemperatureAWindkesselAndTheWallsAveragesMoveOver() {
        assertCarriesAllStates(Meshes.unitBox(2, 4));
    }

    @Test
    void theyDoSoIn3d() {
        assertCarriesAllStates(Meshes.unitBox(3, 3));
    }

    private static void assertCarriesAllStates(Mesh mesh) {
        FlowProblem problem = channel(mesh)
                .boundary("right", BoundaryCondition.windkessel(1, 0.1, 20))
                .heat(Heat.of(0.2, 1)
                        .withInitial((x, time) -> 1 + x[0] * x[0])
                        .withBoundary("left", HeatCondition.temperature(1)))
                .build();
        Simulation.Builder plan = Simulation.builder(problem)
                .schedule(Schedule.fixed(0.25, 0.05))
                .quantity(Quantity.meanPressure("outlet", "right"))
                .quantity(Quantity.integral("heat", "T", point -> point.temperature()))
                .threads(1);
        double[] fixed = ending(plan);
        double[] moving = ending(plan.adapt(Adaptation.to(0.1).withEvery(2).withMarking(BY_TURNS)));

        assertEquals(1, moving[0] / fixed[0], 1e-4);
        assertEquals(1, moving[1] / fixed[1], 1e-4);
        assertEquals(1, moving[2] / fixed[2], 1e-3);
    }

    /** Returns the outlet's pressure, the heat, and the largest time-averaged shear stress on the floor. */
    private static double[] ending(Simulation.Builder plan) {
        try (Simulation simulation = plan.build()) {
            WallShearField floor = new WallShearField(simulation.field(), List.of("bottom"), 0.05);
            simulation.observe(step -> floor.add(step.solution()));
            Map<String, Double> values = simulation.run().quantities();
            return new double[] {
                values.get("outlet"),
                values.get("heat"),
                Arrays.stream(floor.meanMagnitude()).max().orElseThrow()
            };
        }
    }

    @Test
    void limitsAreKeptAndNamed() {
        Schedule schedule = Schedule.fixed(0.1, 0.025);
        Adaptation tight = Adaptation.to(1e-5).withEvery(1);
        Simulation counted = Flows.solve(vortex(schedule, tight.withMaxUnknowns(1000)));
        Simulation shallow = Flows.solve(vortex(schedule, tight.withMaxLevels(1)));

        counted.meshHistory().entries().forEach(entry -> assertEquals(800, (double) entry.unknowns(), 200));
        assertTrue(counted.warnings().toString().matches(".*tolerance-missed.*max_unknowns = 1000.*"));
        assertEquals(1, shallow.mesh().maxLevel());
        assertTrue(shallow.warnings().toString().matches(".*tolerance-missed.*max_levels = 1.*"));
    }

    @Test
    void aStepThatFailsOnTheNewMeshLeavesTheOldOne() {
        boolean[] broken = {false};
        Simulation.Builder plan = Flows.swingingLid(2, Schedule.fixed(0.4, 0.1))
                .adapt(Adaptation.to(0.1).withEvery(2).withMarking(BY_TURNS));
        try (Simulation simulation = plan.build()) {
            simulation.monitor(iteration -> {
                if (broken[0]) {
                    throw new InvalidInputException("broken");
                }
            });
            simulation.run(2);
            Mesh before = simulation.mesh();
            double[] flow = simulation.field().coefficients();
            broken[0] = true;
            assertThrows(InvalidInputException.class, simulation::run);
            assertTrue(before.hasSameCells(simulation.mesh()));
            assertArrayEquals(flow, simulation.field().coefficients());

            broken[0] = false;
            simulation.run();
            assertFalse(before.hasSameCells(simulation.mesh()));
            assertEndsAlike(Flows.solve(plan), simulation);
        }
    }

    @Test
    void aWeightSaysWhereToRefine() {
        Indicator leftHalf = Indicator.derivativeJumps().weighted((x, time) -> x[0] < 0.5 ? 1 : 0);
        Mesh mesh = Flows.solve(Flows.swingingLid(2, Schedule.fixed(0.1, 0.1))
                        .adapt(Adaptation.to(1e-4).withMaxLevels(1).withIndicator(leftHalf)))
                .mesh();

        assertEquals(1, levelAt(mesh, 0.2, 0.9));
        assertEquals(0, levelAt(mesh, 0.8, 0.9));
    }

    @Test
    void adaptationMayBeginOrEndAtAResumeButTheGivenMeshStays() {
        Schedule schedule = Schedule.fixed(0.4, 0.1);
        Adaptation adaptation = Adaptation.to(1e-2).withEvery(1).withMaxLevels(1);
        try (Simulation plain = Flows.swingingLid(2, schedule).build();
                Simulation adaptive =
                        Flows.swingingLid(2, schedule).adapt(adaptation).build();
                Simulation other = Flows.swingingLid(4, schedule).build()) {
            plain.run(1);
            assertFalse(plain.checkpoint().hasArray(Checkpoint.LEVELS));
            adaptive.restore(plain.checkpoint());
            assertTrue(adaptive.changes().contains("adapt.tolerance from none to 0.01"));
            adaptive.run(1);
            Checkpoint refined = adaptive.checkpoint();
            plain.restore(refined);
            plain.run();

            assertTrue(plain.mesh().cellCount() > 4 && plain.mesh().hasSameCells(adaptive.mesh()));
            Flows.assertRefused(() -> other.restore(refined), "cells: 4 in the checkpoint, 16 now");
            Flows.assertRefused(
                    () -> plain.restore(refined.withArray(Checkpoint.LEVELS, new double[] {1, 2, 1})),
                    "not consistent");
        }
    }

    @Test
    void badPartsAreRefused() {
        Adaptation usual = Adaptation.to(0.1);
        Flows.assertRefused(
                () -> solve(usual.withIndicator((solution, scales) -> new double[1])), "1 errors for 4 cells");
        Flows.assertRefused(
                () -> solve(usual.withIndicator((solution, scales) -> new double[] {0, Double.NaN, 0, 0})), "NaN");
        Flows.assertRefused(() -> solve(usual.withMarking((mesh, errors, tolerance) -> new Mark[0])), "0 marks");
        Flows.assertRefused(() -> Adaptation.to(1), "tolerance");
        FlowProblem byCell = channel(Meshes.unitBox(2, 2))
                .term(Term.inCells(q ->
                        q.test(Fluid.VELOCITY, q.givenByCell(2, (cell, face, point, value) -> value[0] = cell))))
                .build();
        Flows.assertRefused(
                () -> Simulation.builder(byCell)
                        .schedule(Schedule.fixed(1, 1))
                        .adapt(usual)
                        .build(),
                "by their numbers");
    }

    private static void solve(Adaptation adaptation) {
        Flows.solve(
                Flows.swingingLid(2, Schedule.fixed(0.1, 0.1)).adapt(adaptation).communicator(Communicator.self()));
    }
}
