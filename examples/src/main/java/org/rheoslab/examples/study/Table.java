package org.rheoslab.examples.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.text.AtomicFiles;
import org.rheoslab.core.text.TextFiles;

/** A CSV file whose rows are computed once. The first columns identify a row; the file is whole after each. */
final class Table {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    private static final int MOST_BYTES = 1 << 28;

    private final Path file;
    private final List<String> keys;
    private final List<String> columns;
    private final PrintWriter log;
    private final Map<List<String>, Row> rows = new LinkedHashMap<>();

    Table(Path file, List<String> keys, List<String> results, PrintWriter log) throws IOException {
        this.file = file;
        this.keys = keys;
        this.log = log;
        columns = Stream.concat(keys.stream(), results.stream()).toList();
        if (Files.exists(file)) {
            try (CSVParser parser = CSVParser.parse(
                    TextFiles.read(file, MOST_BYTES),
                    FORMAT.builder().setHeader().get())) {
                if (!parser.getHeaderNames().equals(columns)) {
                    throw new InvalidInputException(
                            file + " has other columns than this study writes; give another --out");
                }
                parser.forEach(line -> rows.put(line.toList().subList(0, keys.size()), new Row(line.toMap())));
            }
        }
    }

    /** Returns the row with the given keys, computing and saving it if it is not there. */
    Row row(List<?> keyValues, Computation computation) throws IOException {
        List<String> key = keyValues.stream().map(Table::text).toList();
        Row known = rows.get(key);
        if (known != null) {
            return known;
        }
        Map<String, ?> results = computation.run();
        Map<String, String> cells = new LinkedHashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            Object result = results.get(columns.get(i));
            cells.put(columns.get(i), i < keys.size() ? key.get(i) : result == null ? "" : text(result));
        }
        Row row = new Row(cells);
        rows.put(key, row);
        if (Communicator.world().rank() == 0) {
            save();
        }
        log.println(file.getFileName() + ": " + String.join(" ", key) + " " + row.text("status"));
        log.flush();
        return row;
    }

    List<Row> rows(Predicate<Row> chosen) {
        return rows.values().stream().filter(chosen).toList();
    }

    static double[] numbers(List<Row> rows, String column) {
        return rows.stream().mapToDouble(row -> row.number(column)).toArray();
    }

    static void write(Path file, List<String> columns, List<List<?>> lines) throws IOException {
        StringBuilder csv = new StringBuilder();
        try (CSVPrinter printer = new CSVPrinter(csv, FORMAT)) {
            printer.printRecord(columns);
            for (List<?> line : lines) {
                printer.printRecord(line.stream().map(Table::text));
            }
        }
        AtomicFiles.write(file, csv.toString());
    }

    private void save() throws IOException {
        List<List<?>> lines = new ArrayList<>();
        rows.values().forEach(row -> lines.add(columns.stream().map(row::text).toList()));
        write(file, columns, lines);
    }

    /** Numbers get six digits; one that is not finite stands for no value. */
    private static String text(Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number)
                    ? Double.toString(Double.parseDouble(String.format(Locale.ROOT, "%.5e", number)))
                    : "";
        }
        return value.toString();
    }

    interface Computation {
        Map<String, ?> run() throws IOException;
    }

    record Row(Map<String, String> cells) {
        String text(String column) {
            return cells.getOrDefault(column, "");
        }

        double number(String column) {
            return text(column).isEmpty() ? Double.NaN : Double.parseDouble(text(column));
        }

        boolean has(String column, Object value) {
            return text(column).equals(Table.text(value));
        }

        boolean succeeded() {
            return !has("status", "failed");
        }

        double[] history() {
            return Stream.of(text("nonlinear_history").split(" ", -1))
                    .filter(count -> !count.isEmpty())
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        }
    }
}
