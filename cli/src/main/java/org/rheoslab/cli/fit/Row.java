package org.rheoslab.cli.fit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.rheoslab.core.InvalidInputException;

/** A row of a table that is not empty, with its line number. Its cells are trimmed and it ends in a filled one. */
record Row(long line, List<String> cells) {
    private static final Pattern BLANKS = Pattern.compile("[\\s\\h\\p{Cc}\\p{Cf}]+");
    private static final Pattern COMMENT = Pattern.compile("#(?!N/A|\\d).*");
    private static final Pattern MISSING = Pattern.compile("(?i)-{0,3}|\\*+|#?n/a|n\\.?a\\.?|nan|null");
    private static final Pattern INVALID = Pattern.compile("(?i)\\((invalid|ungültig)\\)|^invalid( point)?$");
    private static final Pattern WITH_UNIT = Pattern.compile("([-+−]?[\\d.,]+(?:[eE][-+]?\\d+)?) (?!/|per )(.+)");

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

    /** Returns a cell without the unit that may follow its number. */
    String numberIn(int column) {
        String cell = cell(column);
        return cell.substring(0, cell.length() - unitIn(column).length()).strip();
    }

    /** Returns the unit that follows a cell's number, or nothing. */
    String unitIn(int column) {
        Matcher parts = WITH_UNIT.matcher(cell(column));
        return parts.matches() && Unit.parse(parts.group(2)).isPresent() ? parts.group(2) : "";
    }

    long numberCount() {
        return cells.stream().filter(DecimalMark::isNumber).count();
    }

    boolean isComment() {
        return COMMENT.matcher(cell(0)).matches();
    }

    /** Tells whether the row is a setting, as in "Operator: name". */
    boolean isKey() {
        return cell(0).endsWith(":");
    }

    String valueOfKey() {
        return cells.stream()
                .skip(1)
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** Tells whether the instrument has rejected this point. */
    boolean isMarkedInvalid() {
        return cells.stream().anyMatch(cell -> INVALID.matcher(cell).find());
    }

    static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    InvalidInputException fault(String message) {
        return new InvalidInputException("line " + line + ": " + message);
    }
}
