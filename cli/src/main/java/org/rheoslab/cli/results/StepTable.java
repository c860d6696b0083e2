package org.rheoslab.cli.results;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.rheoslab.core.InvalidInputException;

/** A CSV file whose rows begin with a step's number. It grows row by row, and a resumed run cuts it back. */
final class StepTable implements Closeable {
    private final FileChannel channel;
    private final List<List<String>> rows = new ArrayList<>();

    /** Opens or creates the file, and drops its rows after a step as well as a row that was left half written. */
    StepTable(Path file, List<String> columns, int lastKept) throws IOException {
        String header = line(columns);
        long keptBytes = 0;
        if (lastKept > 0 && Files.exists(file)) {
            String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            keptBytes = keptPart(file, text, header, lastKept).getBytes(StandardCharsets.UTF_8).length;
        }
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            channel.truncate(keptBytes).position(keptBytes);
            if (keptBytes == 0) {
                write(header);
            }
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    void append(List<?> row) throws IOException {
        write(line(row));
        rows.add(row.stream().map(String::valueOf).toList());
    }

    List<List<String>> rows() {
        return rows;
    }

    /** Waits until the rows are on the disk. */
    void sync() throws IOException {
        channel.force(false);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private String keptPart(Path file, String text, String header, int lastKept) throws IOException {
        if (!text.startsWith(header)) {
            throw new InvalidInputException(file + " does not have this run's columns, " + header.strip()
                    + "; resume with the same quantities, or move the file away");
        }
        int start = header.length();
        for (int end = text.indexOf('\n', start); end >= 0; end = text.indexOf('\n', start)) {
            List<String> row = cells(text.substring(start, end));
            if (row.isEmpty() || !row.get(0).matches("\\d{1,9}") || Integer.parseInt(row.get(0)) > lastKept) {
                break;
            }
            rows.add(row);
            start = end + 1;
        }
        return text.substring(0, start);
    }

    private static List<String> cells(String line) throws IOException {
        try (CSVParser parser = CSVParser.parse(line, CSVFormat.RFC4180)) {
            return parser.stream().flatMap(CSVRecord::stream).toList();
        } catch (UncheckedIOException damaged) {
            return List.of();
        }
    }

    private void write(String line) throws IOException {
        ByteBuffer bytes = StandardCharsets.UTF_8.encode(line);
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    private static String line(List<?> cells) {
        return CSVFormat.RFC4180.format(cells.stream()
                        .map(cell -> cell instanceof String text ? asText(text) : cell)
                        .toArray())
                + "\n";
    }

    /** Keeps text on one line, and a spreadsheet from taking it for a formula, also after a semicolon. */
    private static String asText(String text) {
        return text.replaceAll("\\p{Cc}", " ").replaceAll("(^|;)(?=[ \"]*[-+=@])", "$1'");
    }
}
