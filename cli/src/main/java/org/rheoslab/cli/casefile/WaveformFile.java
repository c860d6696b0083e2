package org.rheoslab.cli.casefile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.text.TextFiles;
import org.rheoslab.flow.problem.Waveform;

/** Reads a table whose first column is the time. Headings may stand above it, and comments anywhere. */
final class WaveformFile {
    private static final int MAX_BYTES = 64 << 20;
    private static final Pattern BLANKS = Pattern.compile("[\\h\\p{Cf}\\x1a&&[^\\t]]+");
    private static final Pattern EMPTY = Pattern.compile("[\\s,;|\"]*+(#(?!N/A|[A-Z/0]+[!?]).*)?");
    private static final Pattern BEGINS_WITH_NUMBER = Pattern.compile("[\\s,;|\"']*+[-+]?[.,]?\\d.*");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++[.,]?+\\d*+|[.,]\\d++)([eEdD][-+]?\\d++)?");
    private static final Pattern MAY_GROUP = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private record Row(int line, List<String> cells) {}

    private WaveformFile() {}

    /** Returns the waveform of a column, counted from 1, times a factor. A table of two columns needs no choice. */
    static Waveform read(Path file, OptionalInt column, double scale) {
        List<Row> rows = rows(file, TextFiles.read(file, MAX_BYTES));
        if (rows.size() < 2) {
            throw new InvalidInputException(
                    file + " has " + rows.size() + " rows of numbers; give two or more, each with a time and a value");
        }
        int width = column.isEmpty()
                ? 2
                : Math.max(column.getAsInt(), rows.get(0).cells.size());
        double[] times = new double[rows.size()];
        double[] values = new double[rows.size()];
        for (int i = 0; i < times.length; i++) {
            Row row = rows.get(i);
            if (row.cells.size() != width) {
                throw fault(
                        file,
                        row.line,
                        "has " + row.cells.size() + " cells; give " + width + " in each row, the time first"
                                + (column.isEmpty() && row.cells.size() > 2
                                        ? ", or choose the values with column = N"
                                        : ""));
            }
            times[i] = number(file, row, 0);
            values[i] = scale * number(file, row, column.orElse(2) - 1);
            if (i > 0 && times[i] <= times[i - 1]) {
                throw fault(
                        file,
                        row.line,
                        "has the time " + times[i] + " after " + times[i - 1]
                                + "; put the times in the first column, rising from row to row");
            }
        }
        requirePlainDecimals(file, rows);
        return Waveform.of(times, values);
    }

    private static List<Row> rows(Path file, String text) {
        List<String> lines = BLANKS.matcher(text.replace('\u2212', '-'))
                .replaceAll(" ")
                .lines()
                .toList();
        List<Row> rows = new ArrayList<>();
        char delimiter = 0;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).strip();
            if (!EMPTY.matcher(line).matches()
                    && (!rows.isEmpty() || BEGINS_WITH_NUMBER.matcher(line).matches())) {
                line = line.replaceFirst("\\s#\\s.*", "");
                delimiter = rows.isEmpty() ? delimiterOf(line) : delimiter;
                rows.add(new Row(i + 1, cells(file, i + 1, line, delimiter)));
            }
        }
        return rows;
    }

    /** A comma separates only where nothing else does, since it may mark decimals. */
    private static char delimiterOf(String line) {
        return Stream.of(';', '|', '\t')
                .filter(mark -> line.indexOf(mark) >= 0 && !line.contains("," + mark))
                .findFirst()
                .orElse(line.contains(" ") && !line.contains(", ") && !line.contains(" ,") ? ' ' : ',');
    }

    private static List<String> cells(Path file, int number, String line, char delimiter) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
                .get();
        try (CSVParser parser = CSVParser.parse(line, format)) {
            List<String> cells = parser.stream()
                    .flatMap(record -> Arrays.stream(record.values()))
                    .map(String::strip)
                    .dropWhile(String::isEmpty)
                    .toList();
            int end = cells.size();
            while (end > 0 && cells.get(end - 1).isEmpty()) {
                end--;
            }
            return cells.subList(0, end);
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException(
                    file + ": line " + number + " has a stray quotation mark; remove it, or close it", e);
        }
    }

    private static double number(Path file, Row row, int column) {
        String cell = row.cells.get(column);
        double number = NUMBER.matcher(cell).matches()
                ? Double.parseDouble(cell.replace(',', '.').replaceAll("[dD]", "e"))
                : Double.NaN;
        if (!Double.isFinite(number)) {
            throw fault(file, row.line, "has " + Spelling.quoted(cell) + "; give a plain number, with no unit");
        }
        return number;
    }

    /** A comma marks decimals if no point does, and if some number shows that it cannot group thousands. */
    private static void requirePlainDecimals(Path file, List<Row> rows) {
        List<String> cells = rows.stream().flatMap(row -> row.cells.stream()).toList();
        boolean commas = cells.stream()
                .anyMatch(cell -> cell.contains(",") && !MAY_GROUP.matcher(cell).matches());
        boolean doubtful = !commas || cells.stream().anyMatch(cell -> cell.contains("."));
        for (Row row : doubtful ? rows : List.<Row>of()) {
            for (String cell : row.cells) {
                if (cell.contains(commas ? "." : ",")) {
                    throw fault(
                            file,
                            row.line,
                            "has " + Spelling.quoted(cell) + ", whose mark may begin decimals or group thousands;"
                                    + " write all numbers with a decimal point, and without groups");
                }
            }
        }
    }

    private static InvalidInputException fault(Path file, int line, String message) {
        return new InvalidInputException(file + ": line " + line + " " + message);
    }
}
