package org.rheoslab.flow.checkpoint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;

class CheckpointFileTest {
    @TempDir
    Path folder;

    private static Checkpoint after(int steps) {
        return new Checkpoint(
                Communicator.self(), steps, steps / 10.0, Map.of("cells", "4"), Map.of("slab", new double[] {steps, -0.5
                }));
    }

    private List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @Test
    void arraysLongerThanAChunkComeBackBitForBit() throws IOException {
        double[] values = new Random(1).doubles(20_001).toArray();
        Path file = folder.resolve("one");
        CheckpointFile.write(
                new Checkpoint(Communicator.self(), 3, 0.1, Map.of(), Map.of("a", values, "empty", new double[0])),
                file);
        Checkpoint read = CheckpointFile.read(file);
        assertArrayEquals(values, read.array("a", values.length));
        assertEquals(0, read.length("empty"));
        assertEquals(3, read.steps());
        assertEquals(0.1, read.time());
    }

    @Test
    void everyFlippedBitAndEveryCutIsNoticed() throws IOException {
        Path file = folder.resolve("one");
        CheckpointFile.write(after(7), file);
        byte[] whole = Files.readAllBytes(file);
        for (int bit = 0; bit < 8 * whole.length; bit++) {
            byte[] flipped = whole.clone();
            flipped[bit / 8] ^= (byte) (1 << (bit % 8));
            Files.write(file, flipped);
            assertThrows(InvalidInputException.class, () -> CheckpointFile.read(file));
        }
        for (int length = 0; length < whole.length + 2; length += length + 1 == whole.length ? 2 : 1) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThrows(InvalidInputException.class, () -> CheckpointFile.read(file));
        }
    }

    @Test
    void theStoreKeepsTheLastTwoAndClearsWhatAKillLeft() throws IOException {
        CheckpointStore store = new CheckpointStore(folder);
        assertEquals(Optional.empty(), store.loadNewest(warning -> {}));
        Files.writeString(folder.resolve(".checkpoint-0000000002.bin.tmp"), "half");
        for (int steps : new int[] {500, 5, 9, 10}) {
            store.save(after(steps));
        }
        assertEquals(List.of("checkpoint-0000000009.bin", "checkpoint-0000000010.bin"), names());
        assertEquals(10, store.loadNewest(warning -> {}).orElseThrow().steps());
    }

    @Test
    void aDamagedCheckpointGivesWayToTheOlderAndIsNotKeptAsTheFallback() throws IOException {
        CheckpointStore store = new CheckpointStore(folder);
        store.save(after(5));
        store.save(after(10));
        Files.writeString(folder.resolve("checkpoint-0000000010.bin"), "RHEOSLAB");
        List<String> warnings = new ArrayList<>();
        assertEquals(5, store.loadNewest(warnings::add).orElseThrow().steps());
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).contains("checkpoint-0000000010.bin"), warnings.get(0));

        store.save(after(12));
        assertEquals(List.of("checkpoint-0000000005.bin", "checkpoint-0000000012.bin"), names());
        for (String name : names()) {
            Files.writeString(folder.resolve(name), "");
        }
        assertThrows(InvalidInputException.class, () -> store.loadNewest(warnings::add));
    }

    @Test
    void aFailedWriteLeavesTheLastCheckpointWhole() throws IOException {
        CheckpointStore store = new CheckpointStore(folder);
        store.save(after(5));
        Checkpoint failsHalfWay =
                new Checkpoint(Communicator.self(), 5, 0, Map.of("too long", "x".repeat(70_000)), Map.of());
        assertThrows(IOException.class, () -> store.save(failsHalfWay));
        assertEquals(List.of("checkpoint-0000000005.bin"), names());
        assertEquals(0.5, store.loadNewest(warning -> {}).orElseThrow().time());
    }

    @Test
    void anInterruptedThreadCanStillSave() throws IOException {
        Thread.currentThread().interrupt();
        new CheckpointStore(folder).save(after(1));
        assertTrue(Thread.interrupted());
        assertEquals(List.of("checkpoint-0000000001.bin"), names());
    }
}
