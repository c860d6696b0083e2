package org.rheoslab.flow.checkpoint;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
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
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.text.AtomicFiles;

/**
 * Reads and writes one checkpoint in the formats that {@code docs/checkpoints.md} lays out: 2 if it holds a refined mesh,
 * and otherwise 1, which every version reads. The file is the same on any number of processes. On several, both are collective, and no process holds more than a piece at a time.
 */
public final class CheckpointFile {
    private static final byte[] MAGIC = "RHEOSLAB".getBytes(StandardCharsets.US_ASCII);
    private static final int PLAIN_FORMAT = 1;
    private static final int FORMAT_WITH_MESH = 2;
    private static final int MOST_ENTRIES = 1_000;
    private static final int DOUBLES_PER_CHUNK = 8_192;

    private CheckpointFile() {}

    /** Writes under a temporary name, flushes to the disk and renames, so that the file is either whole or as it was. */
    public static void write(Checkpoint checkpoint, Path file) throws IOException {
        if (checkpoint.communicator().rank() == 0) {
            AtomicFiles.write(file, stream -> {
                CheckedOutputStream summed = new CheckedOutputStream(stream, new CRC32C());
                DataOutputStream out = new DataOutputStream(summed);
                writeBody(checkpoint, out);
                out.writeInt((int) summed.getChecksum().getValue());
            });
        } else {
            writeBody(checkpoint, new DataOutputStream(OutputStream.nullOutputStream()));
        }
        checkpoint.communicator().barrier();
    }

    /** Does as {@link #read(Path, Communicator)} on the {@linkplain Communicator#world world}'s processes. */
    public static Checkpoint read(Path file) throws IOException {
        return read(file, Communicator.world());
    }

    /**
     * Reads a checkpoint. No count in the file can make this allocate more than the file's size.
     *
     * @throws InvalidInputException on every rank, if the file is damaged or of a later format
     */
    public static Checkpoint read(Path file, Communicator communicator) throws IOException {
        Checkpoint checked = null;
        String fault = "";
        try {
            checked = communicator.rank() == 0 ? readAndCheck(file, communicator) : null;
        } catch (EOFException e) {
            fault = "it is cut short";
        } catch (UTFDataFormatException e) {
            fault = "a name in it is damaged";
        } catch (InvalidInputException e) {
            fault = String.valueOf(e.getMessage());
        }
        double[] letters = communicator.broadcast(fault.chars().asDoubleStream().toArray());
        if (letters.length > 0) {
            String reason =
                    new String(Arrays.stream(letters).mapToInt(c -> (int) c).toArray(), 0, letters.length);
            throw new InvalidInputException("the checkpoint " + file + " cannot be used: " + reason);
        } else if (checked != null) {
            return checked;
        }
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            return readBody(in, Files.size(file), communicator);
        }
    }

    private static Checkpoint readAndCheck(Path file, Communicator communicator) throws IOException {
        CheckedInputStream summed =
                new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), new CRC32C());
        try (DataInputStream in = new DataInputStream(summed)) {
            Checkpoint checkpoint = readBody(in, Files.size(file), communicator);
            int checksum = (int) summed.getChecksum().getValue();
            require(in.readInt() == checksum, "its checksum does not match");
            require(in.read() < 0, "it goes on after its end");
            return checkpoint;
        }
    }

    private static void writeBody(Checkpoint checkpoint, DataOutputStream out) throws IOException {
        out.write(MAGIC);
        out.writeInt(checkpoint.hasArray(Checkpoint.LEVELS) ? FORMAT_WITH_MESH : PLAIN_FORMAT);
        out.writeInt(checkpoint.steps());
        out.writeDouble(checkpoint.time());
        out.writeInt(checkpoint.facts().size());
        for (Map.Entry<String, String> fact : checkpoint.facts().entrySet()) {
            out.writeUTF(fact.getKey());
            out.writeUTF(fact.getValue());
        }
        out.writeInt(checkpoint.arrays().size());
        for (Map.Entry<String, double[]> array : checkpoint.arrays().entrySet()) {
            out.writeUTF(array.getKey());
            writePieces(array.getValue(), checkpoint.communicator(), out);
        }
    }

    /** Rank 0 takes the other ranks' pieces one after another. */
    private static void writePieces(double[] own, Communicator communicator, DataOutputStream out) throws IOException {
        long[] starts = communicator.starts(own.length);
        out.writeLong(starts[communicator.size()]);
        writeDoubles(own, out);
        for (int sender = 1; sender < communicator.size(); sender++) {
            int[] sendCounts = new int[communicator.size()];
            int[] receiveCounts = new int[communicator.size()];
            sendCounts[0] = communicator.rank() == sender ? own.length : 0;
            receiveCounts[sender] = communicator.rank() == 0 ? (int) (starts[sender + 1] - starts[sender]) : 0;
            double[] piece = new double[receiveCounts[sender]];
            communicator.newExchange(sendCounts, receiveCounts).run(own, piece);
            writeDoubles(piece, out);
        }
    }

    private static void writeDoubles(double[] values, DataOutputStream out) throws IOException {
        ByteBuffer chunk = ByteBuffer.allocate(Math.min(DOUBLES_PER_CHUNK, values.length) * Double.BYTES);
        for (int done = 0, count; done < values.length; done += count) {
            count = Math.min(DOUBLES_PER_CHUNK, values.length - done);
            chunk.asDoubleBuffer().put(values, done, count);
            out.write(chunk.array(), 0, count * Double.BYTES);
        }
    }

    /** Keeps an equal piece of each array for this rank, and skips the rest. */
    private static Checkpoint readBody(DataInputStream in, long fileSize, Communicator communicator)
            throws IOException {
        require(Arrays.equals(in.readNBytes(MAGIC.length), MAGIC), "it does not begin as a checkpoint does");
        int format = in.readInt();
        require(
                format == PLAIN_FORMAT || format == FORMAT_WITH_MESH,
                "it has format " + format + ", and this version of Rheoslab reads formats 1 and 2");
        int steps = in.readInt();
        double time = in.readDouble();
        Map<String, String> facts = new HashMap<>();
        for (long left = checked(in.readInt(), MOST_ENTRIES); left > 0; left--) {
            facts.put(in.readUTF(), in.readUTF());
        }
        Map<String, double[]> arrays = new HashMap<>();
        long room = fileSize / Double.BYTES;
        for (long left = checked(in.readInt(), MOST_ENTRIES); left > 0; left--) {
            String name = in.readUTF();
            long length = checked(in.readLong(), room);
            long from = length * communicator.rank() / communicator.size();
            long to = length * (communicator.rank() + 1) / communicator.size();
            in.skipNBytes(from * Double.BYTES);
            arrays.put(name, readDoubles(in, Require.arrayLength("a piece of its array", to - from)));
            in.skipNBytes((length - to) * Double.BYTES);
            room -= length;
        }
        require(format == PLAIN_FORMAT || arrays.containsKey(Checkpoint.LEVELS), "it has format 2 and no mesh");
        return new Checkpoint(communicator, steps, time, facts, arrays);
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

    private static long checked(long count, long most) {
        require(count >= 0 && count <= most, "it declares " + count + " entries where at most " + most + " fit");
        return count;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InvalidInputException(otherwise);
        }
    }
}
