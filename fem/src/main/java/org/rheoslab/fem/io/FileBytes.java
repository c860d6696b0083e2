package org.rheoslab.fem.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.text.TextFiles;
import org.rheoslab.fem.mesh.internal.Heap;

/** Reads and unpacks files, within the limits of size. */
final class FileBytes {
    static final int MAX_BYTES = 1 << 30;

    private static final int HEAP_BYTES_PER_FILE_BYTE = 12;
    /** Meshes compress by a factor below 30. Far more than that is no mesh. */
    private static final long MAX_EXPANSION = 200;

    private static final int SMALL = 1 << 20;
    private static final int BUFFER_BYTES = 1 << 13;

    private FileBytes() {}

    static byte[] read(Path file) {
        long size = file.toFile().length();
        requireHeap(file.toString(), size > MAX_BYTES ? 0 : size);
        return TextFiles.readBytes(file, MAX_BYTES);
    }

    /** Returns the content of a gzip file, and any other file as it is. */
    static byte[] gunzipped(byte[] bytes) {
        if (bytes.length < 2 || bytes[0] != 0x1f || bytes[1] != (byte) 0x8b) {
            return bytes;
        }
        // The first pass only counts, so that nothing is allocated for a file that is refused.
        try (InputStream first = new GZIPInputStream(new ByteArrayInputStream(bytes), BUFFER_BYTES);
                InputStream second = new GZIPInputStream(new ByteArrayInputStream(bytes), BUFFER_BYTES)) {
            byte[] buffer = new byte[BUFFER_BYTES];
            long size = 0;
            for (int count = 0; count >= 0; count = first.read(buffer)) {
                size += count;
                requireUnpackable(size, bytes.length);
            }
            byte[] plain = new byte[(int) size];
            second.readNBytes(plain, 0, plain.length);
            return plain;
        } catch (IOException e) {
            throw new InvalidInputException("its gzip data cannot be unpacked" + Faults.DAMAGED, e);
        }
    }

    /** Requires that so many bytes may be unpacked from a file. */
    static void requireUnpackable(long unpacked, long fileSize) {
        long limit = Math.min(MAX_BYTES, SMALL + MAX_EXPANSION * fileSize);
        if (unpacked > limit) {
            throw new InvalidInputException("it unpacks to more than " + limit + " bytes, the limit for a file of its"
                    + " size; check that it is the right file, or save it without compression");
        }
        requireHeap("it", unpacked);
    }

    /**
     * Returns the file that a mesh names, if it lies in the mesh's folder or beneath it. A mesh from elsewhere must not make
     * the program open any file on the machine.
     */
    static Path namedIn(Path mesh, String name) {
        String refusal = "the file " + Faults.quoted(name) + " is not in the mesh's folder or beneath it; put it there";
        try {
            Path folder = mesh.toAbsolutePath().resolveSibling(".").toRealPath();
            Path file = folder.resolve(name.replace('\\', '/')).toRealPath();
            if (!file.startsWith(folder) || !Files.isRegularFile(file)) {
                throw new InvalidInputException(refusal);
            }
            return file;
        } catch (IOException | InvalidPathException e) {
            throw new InvalidInputException(refusal, e);
        }
    }

    /** Returns a file's name without {@code .gz}. */
    static String plainName(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.gz$", "");
    }

    /** Returns what follows the last dot of the {@link #plainName}, in lower case. */
    static String extension(Path file) {
        String name = plainName(file);
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    private static void requireHeap(String file, long bytes) {
        Heap.require("reading " + file, (double) bytes * HEAP_BYTES_PER_FILE_BYTE);
    }
}
