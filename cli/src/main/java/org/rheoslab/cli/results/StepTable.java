package org.rheoslab.cli.results;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.rheoslab.core.text.AtomicFiles;

/** A CSV file whose rows begin with a step's number. It grows row by row, and a resumed run cuts it back. */
final class StepTable implements Closeable {
    private final Path file;
    private final FileChannel channel;
    private final List<List<String>> rows;
    private final String lineEnd;

    /** Opens or creates the file, and drops its rows after a step as well as a row that was left half written. */
    StepTable(Path file, List<String> columns, int lastKept) throws IOException {
        this.file = file;
        SavedRows saved = read(file, columns, lastKept);
        rows = new ArrayList<>(saved.rows());
        lineEnd = saved.lineEnd();
        byte[] kept = saved.bytes();
        // Where cutting is enough the file stays the same one, for those who follow it.
        if (kept.length > 0 && !Arrays.equals(kept, Arrays.copyOf(Files.readAllBytes(file), kept.length))) {
            AtomicFiles.write(file, kept);
        }
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            channel.truncate(kept.length).position(kept.length);
            if (kept.length == 0) {
                write(columns);
            }
        } catch (IOException e) {
            channel.close();
            throw named(e);
        }
    }

    /** Reads what a table would keep of a file, and changes nothing. */
    static SavedRows read(Path file, List<String> columns, int lastKept) throws IOException {
        return new SavedRows(file, columns.stream().map(StepTable::asText).toList(), lastKept);
    }

    /** Writes any table at once, with cells as these tables have them. */
    static void writeWhole(Path file, List<List<?>> rows) throws IOException {
        StringBuilder text = new StringBuilder();
        rows.forEach(row -> text.append(line(row)).append('\n'));
        AtomicFiles.write(file, text.toString());
    }

    void append(List<?> row) throws IOException {
        write(row);
        rows.add(row.stream().map(String::valueOf).toList());
    }

    List<List<String>> rows() {
        return rows;
    }

    /** Waits until the rows are on the disk. */
    void sync() throws IOException {
        try {
            channel.force(false);
        } catch (IOException e) {
            throw named(e);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } catch (IOException e) {
            throw named(e);
        }
    }

    private void write(List<?> cells) throws IOException {
        ByteBuffer bytes = StandardCharsets.UTF_8.encode(line(cells) + lineEnd);
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
        } catch (IOException e) {
            throw named(e);
        }
    }

    private static String line(List<?> cells) {
        return CSVFormat.RFC4180.format(cells.stream()
                .map(cell -> cell instanceof String text ? asText(text) : cell)
                .toArray());
    }

    private IOException named(IOException fault) {
        return fault instanceof FileSystemException ? fault : new IOException(file + ": " + fault.getMessage(), fault);
    }

    /** Keeps text on one line, and a spreadsheet from taking it for a formula, also after a semicolon. */
    private static String asText(String text) {
        return text.replaceAll("\\p{Cc}", " ").replaceAll("(^|;)(?=[ \"]*[-+=@])", "$1'");
    }
}
