package org.rheoslab.cli.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rheoslab.core.InvalidInputException;

/** The table within a file: its header, its row of units, which may be empty, and the rows below them. */
record CurveTable(char delimiter, Header header, Row units, List<Row> rows) {
    /** Spaces come last, since they also stand within the cells of the others. */
    private static final List<Character> DELIMITERS = List.of('\t', ';', ',', '|', ' ');

    private static final int MOST_TITLE_ROWS = 500;

    /** Finds the delimiter and the row with which a header is followed by numbers; anything above is a title. */
    static CurveTable find(String text, Map<Measurand, String> chosen) {
        InvalidInputException fault = null;
        for (char delimiter : DELIMITERS) {
            try {
                String delimited = delimiter == ' '
                        ? text.replaceAll("(?m)^[ #]+(?=\\p{L})|^ +", "").replaceAll(" +", " ")
                        : text;
                Optional<CurveTable> table = find(Row.parse(delimited, delimiter), delimiter, chosen);
                if (table.isPresent()) {
                    return table.get();
                }
            } catch (InvalidInputException e) {
                fault = fault == null ? e : fault;
            }
        }
        throw fault != null
                ? fault
                : new InvalidInputException("no header with numbers below it names "
                        + (chosen.isEmpty() ? "" : chosen.values() + " as ")
                        + "a shear rate and a viscosity or stress; head the columns shear_rate and viscosity, or"
                        + " name them with --rate-column and --viscosity-column or --stress-column");
    }

    private static Optional<CurveTable> find(List<Row> rows, char delimiter, Map<Measurand, String> chosen) {
        Header header = null;
        int body = 0;
        for (int i = 0; i < Math.min(rows.size(), MOST_TITLE_ROWS); i++) {
            Row row = rows.get(i);
            if (header != null && DecimalMark.isNumber(row.cell(header.rateColumn()))) {
                boolean hasUnits = i > body && isUnit(rows.get(body).cell(header.valueColumn()));
                Row units = hasUnits ? rows.get(body) : new Row(0, List.of());
                return Optional.of(
                        new CurveTable(delimiter, header, units, rows.subList(body + (hasUnits ? 1 : 0), rows.size())));
            }
            Optional<Header> candidate = Header.of(row, chosen);
            if (candidate.isPresent()) {
                header = candidate.get();
                body = i + 1;
            }
        }
        return Optional.empty();
    }

    /** Returns a column's header with its unit. */
    String label(int column) {
        return (header.row().cell(column) + " " + units.cell(column)).strip();
    }

    private static boolean isUnit(String cell) {
        return !cell.isEmpty() && !Character.isDigit(cell.charAt(0)) && !DecimalMark.isNumber(cell);
    }
}
