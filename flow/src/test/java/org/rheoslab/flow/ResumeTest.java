package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.flow.Flows.assertRefused;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.checkpoint.CheckpointFile;
import org.rheoslab.flow.checkpoint.CheckpointStore;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.nonlinear.law.Newtonian;

class ResumeTest {
    private static final Schedule FIXED = Schedule.fixed(1, 0.1);

    /** Takes all mutations. It has one thread, so it need not be closed. */
    private final Simulation target = Flows.swingingLid(2, FIXED).build();

    /** Written after 3 steps of {@code swingingLid(2, FIXED)}. Every later version must still read it. */
    private static byte[] fixture() throws IOException {
        try (InputStream in = ResumeTest.class.getResourceAsStream("format-1.checkpoint")) {
            return in.readAllBytes();
        }
    }

    private static Checkpoint read(byte[] bytes) throws IOException {
        Path file = Files.createTempFile("rheoslab", ".checkpoint");
        try {
            return CheckpointFile.read(Files.write(file, bytes));
        } finally {
            Files.delete(file);
        }
    }

    private static void assertEndsAlike(Simulation unbroken, Simulation resumed) {
        assertEquals(unbroken.summary().steps(), resumed.summary().steps());
        assertArrayEquals(unbroken.field().coefficients(), resumed.field().coefficients(), 1e-7);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRunResumedAtEveryStepOnOtherThreadsEndsLikeAnUnbrokenOne(boolean adaptive, @TempDir Path folder)
            throws IOException {
        Simulation.Builder plan = Flows.swingingLid(4, adaptive ? Schedule.adaptive(1, 0.05, 3e-2) : FIXED)
                .exactSolution((x, time, velocity, gradient) -> {
                    Arrays.fill(velocity, 0);
                    Arrays.fill(gradient, 0);
                    return 0;
                });
        Simulation unbroken = Flows.solve(plan);
        CheckpointStore store = new CheckpointStore(folder);
        for (int step = 0; step <= unbroken.summary().steps(); step++) {
            try (Simulation simulation = plan.threads(1 + step % 2).build()) {
                store.loadNewest(warning -> {}).ifPresent(simulation::restore);
                RunSummary summary = simulation.run(1);
                store.save(simulation.checkpoint());
                if (step == unbroken.summary().steps()) {
                    RunSummary expected = unbroken.summary();
                    assertEquals(RunSummary.Status.CONVERGED, summary.status());
                    assertEndsAlike(unbroken, simulation);
                    assertEquals(
                            expected.quantities().get("floor.x"),
                            summary.quantities().get("floor.x"),
                            1e-7);
                    assertEquals(
                            expected.errors().orElseThrow().velocity(),
                            summary.errors().orElseThrow().velocity(),
                            1e-7);
                    assertEquals(
                            expected.nonlinear().mean(), summary.nonlinear().mean(), 1);
                }
            }
        }
    }

    @Test
    void theFixtureOfFormat1GoesOnToALaterEnd() throws IOException {
        Simulation.Builder plan = Flows.swingingLid(2, Schedule.fixed(1.5, 0.1));
        try (Simulation simulation = plan.build()) {
            Checkpoint saved = read(fixture());
            simulation.restore(saved);
            assertEquals(0.3, simulation.summary().time());
            int length = (int) saved.length("tangent");
            assertArrayEquals(
                    saved.array("tangent", length), simulation.checkpoint().array("tangent", length));
            simulation.run();
            assertEndsAlike(Flows.solve(plan), simulation);
        }
    }

    @Test
    void aSolvedSteadyFlowIsRestoredAsSolved() {
        Simulation.Builder plan = Simulation.builder(
                Flows.cavity(new Newtonian(1), 4, VectorField.constant(1, 0)).build());
        Simulation solved = Flows.solve(plan);
        try (Simulation simulation = plan.build()) {
            simulation.restore(solved.checkpoint());
            assertEquals(RunSummary.Status.CONVERGED, simulation.run(0).status());
            assertEndsAlike(solved, simulation);
        }
    }

    @Test
    void anotherMeshOrElementIsRefusedWithTheDifference() throws IOException {
        Checkpoint saved = read(fixture());
        Consumer<Simulation.Builder> resume = plan -> {
            try (Simulation simulation = plan.build()) {
                simulation.restore(saved);
            }
        };
        Discretization taylorHood = Discretization.defaults().withPressure(Discretization.Pressure.TAYLOR_HOOD);
        FlowProblem larger = FlowProblem.builder(Meshes.unitBox(2, 2).scaled(1.0001), new Newtonian(1))
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        assertRefused(() -> resume.accept(Flows.swingingLid(4, FIXED)), "cells: 4 in the checkpoint, 16 now");
        assertRefused(
                () -> resume.accept(Flows.swingingLid(2, FIXED).discretization(taylorHood)), "pressure: discontinuous");
        assertRefused(
                () -> resume.accept(Flows.swingingLid(2, Schedule.steady())),
                "time degree: 1 in the checkpoint, steady now");
        assertRefused(() -> resume.accept(Flows.swingingLid(2, Schedule.fixed(0.2, 0.1))), "at time 0.3");
        assertRefused(() -> resume.accept(Simulation.builder(larger).schedule(FIXED)), "nodes lie elsewhere");
    }

    /** The checksum is made good again, so that the damage reaches the reader and the restore. */
    @Property(seed = "6", tries = 1500)
    void aMutatedCheckpointIsRestoredOrRefused(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = fixture();
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            // The counts, names and step sizes lie near the two ends.
            int offset = random.nextInt(random.nextBoolean() ? 260 : bytes.length);
            bytes[random.nextBoolean() ? offset : bytes.length - 1 - offset] = (byte) random.nextInt();
        }
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, bytes.length - 4);
        ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) checksum.getValue());
        try {
            Checkpoint mutated = read(bytes);
            target.restore(mutated);
            assertEquals(mutated.steps(), target.summary().steps());
            assertTrue(Arrays.stream(target.field().coefficients()).allMatch(Double::isFinite));
        } catch (InvalidInputException refused) {
            assertTrue(refused.getMessage().contains("checkpoint"), refused.getMessage());
        }
    }
}
