package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes that are killed, signalled or cannot write. {@code -Dkills=20} makes the first test longer. */
@Tag("validation")
class InterruptionTest {
    private static final int KILLS = Integer.getInteger("kills", 2);
    private static final String ENDLESS = "time.end=1e6";
    private static final int KILLED = 128 + 9;
    private static final int TERMINATED = 128 + 15;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"", "time.tolerance=1e-2"})
    void aKilledRunEndsLikeAnUnbrokenOne(String steps) throws Exception {
        String assignments = steps + " time.end=" + (2 + KILLS);
        Results unbroken = Results.ofCase(Inputs.TINY, scratch.resolve("unbroken"), assignments);
        Results broken = new Results(out());
        Random random = new Random(1);
        for (int kill = 0; kill < KILLS; kill++) {
            long rows = broken.rowCount() + 1 + random.nextInt(8);
            try (Child child = start("", assignments, "--resume")) {
                child.await(() -> broken.rowCount() >= rows);
                LockSupport.parkNanos(random.nextInt(8_000_000));
                child.kill().ended(KILLED);
            }
        }
        resume(assignments).succeeded();

        for (String column : List.of("step", "time", "middle.u", "middle.p", "lid.x")) {
            assertArrayEquals(unbroken.column(column), broken.column(column), 1e-7, column);
        }
        assertEquals(unbroken.listedFields(), broken.listedFields());
        assertEquals(broken.listedFields(), broken.files(".vtu"));
        assertEquals(List.of(), broken.files(".tmp"));
        assertEquals(unbroken.summary("steps"), broken.summary("steps"));
    }

    @Test
    void aRunKeepsItsFolderToItselfAndSigtermEndsItWithACheckpoint() throws Exception {
        Results results = new Results(out());
        try (Child child = start("", ENDLESS + " output.checkpoint_every=1000000")) {
            child.await(() -> results.rowCount() >= 2);
            resume(ENDLESS).ended(2, "another run");
            child.terminate().ended(TERMINATED);
        }
        assertEquals("stopped", results.status());
        assertTrue(results.text("report.html").contains("stopped"));
        long steps = results.rowCount();
        resume(ENDLESS, "--stop-after", 1).succeeded();
        assertEquals(steps + 1, results.summary("steps").getAsLong());
    }

    @Test
    void aFolderThatVanishesEndsTheRun() throws Exception {
        Path moved = scratch.resolve("moved");
        try (Child child = start("", ENDLESS)) {
            child.await(() -> new Results(out()).rowCount() >= 4);
            Files.move(out(), moved);
            child.finish().ended(1, "a write failed", out().toString());
        }
        Files.move(moved, out());
        assertResumes();
    }

    @Test
    void aFullDiskEndsTheRunAndLeavesTheLastCheckpointWhole() throws Exception {
        try (Child child = start("ulimit -f 16", ENDLESS + " output.every=0")) {
            child.finish().ended(1, "a write failed: " + out().resolve("history.csv"));
        }
        assertEquals("failed", new Results(out()).status());
        assertResumes();
    }

    @Test
    void aFullStandardOutputIsAFailure() throws Exception {
        Inputs.needs(Files.exists(Path.of("/dev/full")), "/dev/full is absent");
        try (Child child = new Child(scratch, "exec >/dev/full", "run", "--help")) {
            child.finish().ended(1, "standard output");
        }
    }

    private void assertResumes() throws Exception {
        String messages = resume(ENDLESS, "--stop-after", 1).succeeded().err();
        assertFalse(messages.contains("checkpoint"), messages);
        double[] steps = new Results(out()).column("step");
        assertTrue(steps.length >= 4);
        assertEquals(steps.length, steps[steps.length - 1]);
    }

    private Child start(String shell, String assignments, Object... flags) throws Exception {
        return new Child(scratch, shell, command(assignments), flags);
    }

    private Invocation resume(String assignments, Object... flags) {
        return Invocation.of(command(assignments), "--resume", flags);
    }

    private Object[] command(String assignments) {
        return new Object[] {"run", Inputs.TINY, "--out", out(), "--threads", 1, Invocation.set(assignments)};
    }

    private Path out() {
        return scratch.resolve("out");
    }
}
