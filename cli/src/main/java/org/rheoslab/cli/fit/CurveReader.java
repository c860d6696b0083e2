package org.rheoslab.cli.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.text.TextFiles;
import org.rheoslab.nonlinear.fit.FlowCurve;

/** Turns the rows of a table into a flow curve, and warns of each thing that it leaves out or converts. */
final class CurveReader {
    private static final int MOST_BYTES = 8 << 20;
    private static final int MOST_LISTED = 10;
    private static final int STEPS_OF_A_SWEEP = 3;
    private static final Set<String> MISSING = Set.of("", "-", "--", "---", "na", "n/a", "#n/a", "nan", "null");

    private final CurveTable table;
    private final Header header;
    private final Consumer<String> warnings;

    private CurveReader(CurveTable table, Consumer<String> warnings) {
        this.table = table;
        this.header = table.header();
        this.warnings = warnings;
    }

    static FlowCurve read(Path file, CurveOptions options, Consumer<String> warnings) {
        Map<Measurand, String> chosen = options.chosenColumns();
        String text = TextFiles.read(file, MOST_BYTES);
        try {
            return new CurveReader(CurveTable.find(text, chosen), warnings).curve(options);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(file + ": " + e.getMessage(), e);
        }
    }

    private FlowCurve curve(CurveOptions options) {
        List<Row> rows = table.rows().stream().filter(this::isData).toList();
        DecimalMark mark = options.decimal != null
                ? options.decimal
                : DecimalMark.of(rows.stream().flatMap(this::cells).toList(), table.delimiter());
        for (Map.Entry<String, String> condition : options.where.entrySet()) {
            rows = select(rows, condition.getKey(), condition.getValue().strip());
        }
        List<Row> usable = new ArrayList<>();
        List<Long> leftOut = new ArrayList<>();
        for (Row row : rows) {
            if (isText(row) || !(Math.min(rate(row, mark), number(row, header.valueColumn(), mark)) > 0)) {
                leftOut.add(row.line());
            } else {
                usable.add(row);
            }
        }
        if (usable.isEmpty()) {
            throw new InvalidInputException("no row has two positive numbers; check the columns and their signs");
        } else if (!leftOut.isEmpty()) {
            warnings.accept("rows without two positive numbers are left out: lines " + list(leftOut));
        }
        double[] rates = column(usable, header.rateColumn(), Measurand.SHEAR_RATE, mark);
        double[] values = column(usable, header.valueColumn(), header.value(), mark);
        warnOfSeveralSweeps(rates);
        return header.value() == Measurand.STRESS
                ? FlowCurve.ofStresses(rates, values)
                : FlowCurve.ofViscosities(rates, values);
    }

    /** Passes over comments, and the header and units that joined exports repeat. */
    private boolean isData(Row row) {
        if (row.cell(0).matches("#(?!N/A|\\d).*")
                || row.cells().equals(header.row().cells())
                || row.cells().equals(table.units().cells())) {
            return false;
        } else if (isText(row)) {
            if (Header.of(row, Map.of()).isPresent() || hasOtherUnits(row)) {
                throw row.fault("a second table with other columns or units begins; give each table its own file");
            }
        } else if (row.cells().size() > header.row().cells().size()) {
            throw row.fault("the row has " + row.cells().size() + " cells and the header "
                    + header.row().cells().size()
                    + "; name every column, and separate columns by semicolons if numbers hold commas");
        }
        return true;
    }

    private boolean hasOtherUnits(Row row) {
        String unit = row.cell(header.valueColumn());
        return !table.units().cells().isEmpty()
                && !unit.isEmpty()
                && header.value().factorToSi(unit) != header.value().factorToSi(table.label(header.valueColumn()));
    }

    private boolean isText(Row row) {
        return cells(row).noneMatch(DecimalMark::isNumber);
    }

    private Stream<String> cells(Row row) {
        return Stream.of(row.cell(header.rateColumn()), row.cell(header.valueColumn()));
    }

    private List<Row> select(List<Row> rows, String name, String value) {
        int column = header.column(name);
        List<Row> selected = rows.stream()
                .filter(row -> row.cell(column).equalsIgnoreCase(value))
                .toList();
        if (selected.isEmpty()) {
            throw new InvalidInputException("no row has " + name + "=" + value + "; give one of "
                    + list(rows.stream()
                            .map(row -> '"' + row.cell(column) + '"')
                            .distinct()
                            .toList()));
        }
        return selected;
    }

    private double rate(Row row, DecimalMark mark) {
        return number(row, header.rateColumn(), mark);
    }

    private double number(Row row, int column, DecimalMark mark) {
        String cell = row.cell(column);
        if (MISSING.contains(cell.toLowerCase(Locale.ROOT))) {
            return Double.NaN;
        }
        return mark.parse(cell)
                .orElseThrow(() -> row.fault(header.row().cell(column) + " is \"" + cell
                        + "\"; give a plain number with a decimal "
                        + mark.name().toLowerCase(Locale.ROOT)));
    }

    private double[] column(List<Row> rows, int column, Measurand measurand, DecimalMark mark) {
        double factor = measurand.factorToSi(table.label(column));
        if (factor != 1) {
            warnings.accept("\"" + table.label(column) + "\" is converted to SI units, and so are the results");
        }
        return rows.stream()
                .mapToDouble(row -> factor * number(row, column, mark))
                .toArray();
    }

    private void warnOfSeveralSweeps(double[] rates) {
        long up = IntStream.range(1, rates.length)
                .filter(i -> rates[i] > 1.01 * rates[i - 1])
                .count();
        long down = IntStream.range(1, rates.length)
                .filter(i -> 1.01 * rates[i] < rates[i - 1])
                .count();
        if (Math.min(up, down) >= STEPS_OF_A_SWEEP) {
            warnings.accept("the shear rate both rises and falls; to fit one sweep, give --where COLUMN=VALUE");
        }
    }

    private static String list(List<?> items) {
        return String.join(
                        ", ",
                        items.stream().limit(MOST_LISTED).map(Object::toString).toList())
                + (items.size() > MOST_LISTED ? " and " + (items.size() - MOST_LISTED) + " more" : "");
    }
}
