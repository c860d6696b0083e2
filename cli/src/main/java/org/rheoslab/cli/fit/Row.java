package org.rheoslab.cli.fit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.rheoslab.core.InvalidInputException;

/** A row of a table that is not empty, with its line number. Its cells are trimmed and it ends in a filled one. */
record Row(long line, List<String> cells) {
    private static final Pattern BLANKS = Pattern.compile("[\\s\\h\\p{Cc}\\p{Cf}]+");

    static List<Row> parse(String text, char delimiter) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        List<Row> rows = new ArrayList<>();
        long line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = new ArrayList<>();
                record.forEach(
                        cell -> cells.add(BLANKS.matcher(cell).replaceAll(" ").strip()));
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty()) {
                    rows.add(new Row(line, cells));
                }
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException("line " + line + " opens a quotation that never ends; close it", e);
        }
        return rows;
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    InvalidInputException fault(String message) {
        return new InvalidInputException("line " + line + ": " + message);
    }
}
