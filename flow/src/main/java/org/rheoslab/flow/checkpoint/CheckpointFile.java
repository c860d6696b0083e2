package org.rheoslab.flow.checkpoint;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UTFDataFormatException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.text.AtomicFiles;

/** Reads and writes one checkpoint in format 1, which {@code docs/checkpoints.md} lays out. */
public final class CheckpointFile {
    private static final byte[] MAGIC = "RHEOSLAB".getBytes(StandardCharsets.US_ASCII);
    private static final int FORMAT = 1;
    private static final int MOST_ENTRIES = 1_000;
    private static final int DOUBLES_PER_CHUNK = 8_192;

    private CheckpointFile() {}

    /** Writes under a temporary name, flushes to the disk and renames, so that the file is either whole or as it was. */
    public static void write(Checkpoint checkpoint, Path file) throws IOException {
        AtomicFiles.write(file, stream -> {
            CheckedOutputStream summed = new CheckedOutputStream(stream, new CRC32C());
            DataOutputStream out = new DataOutputStream(summed);
            writeBody(checkpoint, out);
            out.writeInt((int) summed.getChecksum().getValue());
        });
    }

    /**
     * Reads a checkpoint. No count in the file can make this allocate more than the file's size.
     *
     * @throws InvalidInputException if the file is damaged or of a later format
     */
    public static Checkpoint read(Path file) throws IOException {
        CheckedInputStream summed =
                new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), new CRC32C());
        try (DataInputStream in = new DataInputStream(summed)) {
            Checkpoint checkpoint = readBody(in, Files.size(file));
            int checksum = (int) summed.getChecksum().getValue();
            require(in.readInt() == checksum, "its checksum does not match");
            require(in.read() < 0, "it goes on after its end");
            return checkpoint;
        } catch (EOFException e) {
            throw unusable(file, "it is cut short", e);
        } catch (UTFDataFormatException e) {
            throw unusable(file, "a name in it is damaged", e);
        } catch (InvalidInputException e) {
            throw unusable(file, String.valueOf(e.getMessage()), e);
        }
    }

    private static void writeBody(Checkpoint checkpoint, DataOutputStream out) throws IOException {
        out.write(MAGIC);
        out.writeInt(FORMAT);
        out.writeInt(checkpoint.steps());
        out.writeDouble(checkpoint.time());
        out.writeInt(checkpoint.facts().size());
        for (Map.Entry<String, String> fact : checkpoint.facts().entrySet()) {
            out.writeUTF(fact.getKey());
            out.writeUTF(fact.getValue());
        }
        out.writeInt(checkpoint.arrays().size());
        ByteBuffer chunk = ByteBuffer.allocate(DOUBLES_PER_CHUNK * Double.BYTES);
        for (Map.Entry<String, double[]> array : checkpoint.arrays().entrySet()) {
            double[] values = array.getValue();
            out.writeUTF(array.getKey());
            out.writeInt(values.length);
            for (int done = 0, count; done < values.length; done += count) {
                count = Math.min(DOUBLES_PER_CHUNK, values.length - done);
                chunk.asDoubleBuffer().put(values, done, count);
                out.write(chunk.array(), 0, count * Double.BYTES);
            }
        }
    }

    private static Checkpoint readBody(DataInputStream in, long fileSize) throws IOException {
        require(Arrays.equals(in.readNBytes(MAGIC.length), MAGIC), "it does not begin as a checkpoint does");
        int format = in.readInt();
        require(format == FORMAT, "it has format " + format + ", and this version of Rheoslab reads format " + FORMAT);
        int steps = in.readInt();
        double time = in.readDouble();
        Map<String, String> facts = new HashMap<>();
        for (int left = readCount(in, MOST_ENTRIES); left > 0; left--) {
            facts.put(in.readUTF(), in.readUTF());
        }
        Map<String, double[]> arrays = new HashMap<>();
        long room = Math.min(fileSize / Double.BYTES, Integer.MAX_VALUE - 8);
        for (int left = readCount(in, MOST_ENTRIES); left > 0; left--) {
            String name = in.readUTF();
            double[] values = readDoubles(in, readCount(in, room));
            room -= values.length;
            arrays.put(name, values);
        }
        return new Checkpoint(steps, time, facts, arrays);
    }

    private static double[] readDoubles(DataInputStream in, int length) throws IOException {
        double[] values = new double[length];
        ByteBuffer chunk = ByteBuffer.allocate(Math.min(DOUBLES_PER_CHUNK, length) * Double.BYTES);
        for (int done = 0, count; done < length; done += count) {
            count = Math.min(DOUBLES_PER_CHUNK, length - done);
            in.readFully(chunk.array(), 0, count * Double.BYTES);
            chunk.asDoubleBuffer().get(values, done, count);
        }
        return values;
    }

    private static int readCount(DataInputStream in, long most) throws IOException {
        int count = in.readInt();
        require(count >= 0 && count <= most, "it declares " + count + " entries where at most " + most + " fit");
        return count;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InvalidInputException(otherwise);
        }
    }

    private static InvalidInputException unusable(Path file, String reason, Exception cause) {
        return new InvalidInputException("the checkpoint " + file + " cannot be used: " + reason, cause);
    }
}
