package org.rheoslab.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/**
 * Replaces files all or nothing: the content goes to {@code .NAME.tmp} beside the file, is flushed to the disk and is
 * renamed. The next write reuses a temporary file that a killed process left, so a file may have only one writer at a
 * time. An interrupted thread can still write, as it must to save its work.
 *
 * @deprecated Plumbing of the library's writers, which take a path. For your own files use {@link Files#move} with
 *     {@link StandardCopyOption#ATOMIC_MOVE}.
 */
@Deprecated
public final class AtomicFiles {
    private static final int BUFFER_BYTES = 1 << 16;

    private AtomicFiles() {}

    /** Replaces a file by a text in UTF-8. */
    public static void write(Path file, String text) throws IOException {
        write(file, text.getBytes(UTF_8));
    }

    /** Replaces a file by the given bytes. */
    public static void write(Path file, byte[] bytes) throws IOException {
        write(file, out -> out.write(bytes));
    }

    /**
     * Replaces a file by what {@code content} writes. If anything fails, the old file stays whole.
     *
     * @throws IOException whose message names the file
     */
    public static void write(Path file, Content content) throws IOException {
        try {
            replace(file, content);
        } catch (FileSystemException | FileNotFoundException named) {
            throw named;
        } catch (IOException e) {
            throw new IOException(file + ": " + Objects.requireNonNullElse(e.getMessage(), e.toString()), e);
        }
    }

    private static void replace(Path file, Content content) throws IOException {
        Path temporary = file.toAbsolutePath().resolveSibling("." + file.getFileName() + ".tmp");
        try {
            Files.deleteIfExists(temporary);
            try (FileOutputStream disk = new FileOutputStream(temporary.toFile())) {
                OutputStream out = new BufferedOutputStream(disk, BUFFER_BYTES) {
                    @Override
                    public void close() throws IOException {
                        flush(); // the file must stay open until it is on the disk
                    }
                };
                content.writeTo(out);
                out.flush();
                disk.getFD().sync();
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | RuntimeException | Error e) {
            try {
                Files.deleteIfExists(temporary);
            } catch (IOException second) {
                e.addSuppressed(second);
            }
            throw e;
        }
        flushFolder(temporary.resolveSibling("."));
    }

    private static void flushFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Not every system can flush a folder; a power cut may then bring back the old file, still whole.
        }
    }

    /** Writes the content of a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes to a buffered stream. Flush or close any wrapper put round it. */
        void writeTo(OutputStream out) throws IOException;
    }
}
