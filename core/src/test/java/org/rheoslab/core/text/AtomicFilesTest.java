package org.rheoslab.core.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("result");
        Files.writeString(folder.resolve(".result.tmp"), "left by a killed run");
        AtomicFiles.write(file, "old");
        IOException fault = assertThrows(
                IOException.class,
                () -> AtomicFiles.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("disk full");
                }));
        assertEquals(file + ": disk full", fault.getMessage());
        assertEquals("old", Files.readString(file));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
    }

    @Test
    void anInterruptedThreadCanWriteThroughAWrapperThatItCloses(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("result"), "old");
        Thread.currentThread().interrupt();
        try {
            AtomicFiles.write(file, out -> {
                try (DataOutputStream data = new DataOutputStream(out)) {
                    data.writeBytes("new");
                }
            });
        } finally {
            assertTrue(Thread.interrupted());
        }
        assertEquals("new", Files.readString(file));
    }
}
