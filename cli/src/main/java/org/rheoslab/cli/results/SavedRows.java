package org.rheoslab.cli.results;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.rheoslab.core.InvalidInputException;

/**
 * What a resumed run keeps of a {@link StepTable}'s file, which an editor or a spreadsheet may have saved since. Only
 * blank lines, the run's own later rows and a row that a kill cut short are left out. All else stays, byte for byte.
 */
final class SavedRows {
    private final List<String> columns;
    private final int lastKept;
    /** One character for each byte, so that a note in any encoding survives. */
    private final StringBuilder kept = new StringBuilder();

    private final List<List<String>> rows = new ArrayList<>();
    private final String lineEnd;
    private List<String> header = List.of();

    /** Reads a file whose header must begin with the given cells. A missing file is an empty one. */
    SavedRows(Path file, List<String> columns, int lastKept) throws IOException {
        this.columns = columns;
        this.lastKept = lastKept;
        String text = Files.exists(file) ? new String(Files.readAllBytes(file), ISO_8859_1) : "";
        lineEnd = text.contains("\r\n") ? "\r\n" : "\n";
        String[] lines = text.split("\r\n|\r|\n", -1);
        for (int i = 0; i < lines.length; i++) {
            // A power cut can leave zeros where the last rows were to be.
            boolean last = i == lines.length - 1;
            take(last ? lines[i].replace("\0", "") : lines[i], last);
        }
        if (header.isEmpty() && kept.length() > 0) {
            throw new InvalidInputException(file + " does not have this run's columns, " + String.join(",", columns)
                    + "; resume with the same quantities and commas between the cells, or move the file away");
        }
    }

    /** Returns the cells of a line that has one character for each byte of UTF-8; none if it is not CSV. */
    private static List<String> cells(String line) throws IOException {
        String text = new String(line.getBytes(ISO_8859_1), UTF_8).replace("\ufeff", "");
        try (CSVParser parser = CSVParser.parse(text, CSVFormat.RFC4180)) {
            return parser.stream().flatMap(CSVRecord::stream).map(String::strip).toList();
        } catch (UncheckedIOException damaged) {
            return List.of();
        }
    }

    byte[] bytes() {
        return kept.toString().getBytes(ISO_8859_1);
    }

    List<String> header() {
        return header;
    }

    List<List<String>> rows() {
        return rows;
    }

    String lineEnd() {
        return lineEnd;
    }

    private void take(String line, boolean unterminated) throws IOException {
        List<String> cells = cells(line);
        if (line.isBlank()) {
            return;
        } else if (header.isEmpty()) {
            header = isHeader(cells) ? cells : header;
        } else if (unterminated && isCutShort(line, cells)) {
            return;
        } else if (isRow(cells) && step(cells) <= lastKept) {
            rows.add(cells);
        } else if (isRow(cells)) {
            if (cells.stream().skip(columns.size()).allMatch(String::isEmpty)) {
                return;
            }
            // The step will be solved again, but the user has added to its row.
            kept.append("# ");
        }
        kept.append(line).append(lineEnd);
    }

    /** A spreadsheet drops the apostrophe that keeps a name from being a formula, and a user may add columns. */
    private boolean isHeader(List<String> cells) {
        return cells.size() >= columns.size()
                && bare(cells.subList(0, columns.size())).equals(bare(columns));
    }

    private static List<String> bare(List<String> names) {
        return names.stream().map(name -> name.strip().replace("'", "")).toList();
    }

    private boolean isRow(List<String> cells) {
        return cells.size() >= columns.size()
                && cells.get(0).matches("\\d{1,9}(\\.0*)?")
                && cells.get(1).matches("[-+.\\deE]+");
    }

    private boolean isCutShort(String line, List<String> cells) {
        return !isRow(cells) && line.matches("\\d+(,[-.\\dE]*(,.*)?)?");
    }

    /** Returns the step of a row. */
    static int step(List<String> row) {
        return (int) Double.parseDouble(row.get(0));
    }
}
