package org.rheoslab.cli.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.text.TextFiles;
import org.rheoslab.nonlinear.fit.FlowCurve;

/** Turns the chosen steps of a file into a flow curve, and warns of each thing that it leaves out or converts. */
final class CurveReader {
    private static final int MOST_BYTES = 8 << 20;
    private static final int MOST_LISTED = 10;
    private static final int STEPS_OF_A_SWEEP = 3;
    /** Corrections for the geometry stay below this factor, and mistaken units lie above it. */
    private static final double DISAGREEMENT = 1.9;

    private final CurveOptions options;
    private final DecimalMark mark;
    private final Consumer<String> warnings;
    private final Set<Column> columns = new LinkedHashSet<>();
    private final List<Double> rates = new ArrayList<>();
    private final List<Double> viscosities = new ArrayList<>();
    private final List<Long> leftOut = new ArrayList<>();

    /** A curve, the columns that it was read from, and the file's steps. */
    record Reading(FlowCurve curve, List<Column> columns, List<StepChoice.Entry> steps) {}

    private CurveReader(CurveOptions options, DecimalMark mark, Consumer<String> warnings) {
        this.options = options;
        this.mark = mark;
        this.warnings = warnings;
    }

    static Reading read(Path file, CurveOptions options, Consumer<String> warnings) {
        options.check();
        String text = TextFiles.read(file, MOST_BYTES);
        try {
            Export export = Export.parse(text, options);
            DecimalMark mark = options.decimal != null
                    ? options.decimal
                    : DecimalMark.of(
                            tables(export.steps()).stream()
                                    .flatMap(CurveTable::cells)
                                    .toList(),
                            export.delimiter());
            return new CurveReader(options, mark, warnings).read(export.steps());
        } catch (InvalidInputException e) {
            throw new InvalidInputException(file + ": " + e.getMessage(), e);
        }
    }

    private Reading read(List<Step> all) {
        List<Step> steps = all;
        for (Map.Entry<String, String> condition : options.where.entrySet()) {
            steps = select(steps, condition.getKey(), condition.getValue().strip());
        }
        // Rows that the user has picked need not be a sweep.
        List<StepChoice.Entry> entries =
                new StepChoice(steps, mark).choose(options.steps, options.where.isEmpty() ? warnings : picked -> {});
        List<Step> used = IntStream.range(0, steps.size())
                .filter(step -> entries.get(step).used())
                .mapToObj(steps::get)
                .toList();
        tables(used).forEach(this::addPoints);
        if (rates.isEmpty()) {
            throw new InvalidInputException("no row has two positive numbers; check the columns and their signs");
        } else if (!leftOut.isEmpty()) {
            warnings.accept(
                    "rows without two positive numbers are left out: lines " + Listing.of(leftOut, MOST_LISTED));
        }
        warnOfUnits();
        warnOfSeveralSweeps(used.size() > 1 ? "--step NAME" : "--where COLUMN=VALUE");
        FlowCurve curve = FlowCurve.ofViscosities(
                rates.stream().mapToDouble(rate -> rate).toArray(),
                viscosities.stream().mapToDouble(viscosity -> viscosity).toArray());
        return new Reading(curve, List.copyOf(columns), entries);
    }

    private void addPoints(CurveTable table) {
        Header header = table.header();
        header.requireUnambiguous();
        Column rate = column(table, header.rateColumn(), Measurand.SHEAR_RATE);
        Column value = column(table, header.valueColumn(), header.value());
        columns.addAll(List.of(rate, value));
        table.subheaders().stream()
                .filter(row -> !row.isComment() && !row.isKey() && !isText(row, header))
                .forEach(row -> leftOut.add(row.line()));
        List<Row> usable = new ArrayList<>();
        for (Row row : table.rows()) {
            if (!isData(row, table)) {
                continue;
            } else if (isText(row, header)
                    || row.isMarkedInvalid()
                    || !(Math.min(number(row, header, header.rateColumn()), number(row, header, header.valueColumn()))
                            > 0)) {
                leftOut.add(row.line());
                continue;
            }
            double shearRate = rate.factor() * number(row, header, header.rateColumn());
            double measured = value.factor() * number(row, header, header.valueColumn());
            usable.add(row);
            rates.add(shearRate);
            viscosities.add(header.value() == Measurand.STRESS ? measured / shearRate : measured);
        }
        if (header.value() == Measurand.VISCOSITY && !rate.flagged() && !value.flagged()) {
            header.stressColumn().ifPresent(stress -> compareWithStresses(table, stress, usable));
        }
    }

    private Column column(CurveTable table, int index, Measurand measurand) {
        return Column.of(table, index, measurand, options.unit(measurand));
    }

    /** A table that has all three columns checks its own units. The rows are those of the last points added. */
    private void compareWithStresses(CurveTable table, int index, List<Row> rows) {
        Column stress;
        try {
            stress = column(table, index, Measurand.STRESS);
        } catch (InvalidInputException unknownUnit) {
            return; // The fit does not need this column.
        }
        int first = rates.size() - rows.size();
        double[] ratios = IntStream.range(0, rows.size())
                .mapToDouble(i -> rates.get(first + i)
                        * viscosities.get(first + i)
                        / (stress.factor()
                                * mark.parse(rows.get(i).numberIn(index)).orElse(0)))
                .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
                .sorted()
                .toArray();
        if (ratios.length > 0 && Math.abs(Math.log(ratios[ratios.length / 2])) > Math.log(DISAGREEMENT)) {
            warnings.accept(String.format(
                    Locale.ROOT,
                    "line %d: the viscosity is %.3g times \"%s\" over the shear rate, so a unit may be wrong; check"
                            + " them, and give --viscosity-unit or --rate-unit",
                    table.header().row().line(),
                    ratios[ratios.length / 2],
                    stress.name()));
        }
    }

    /** Passes over comments, and the units that joined exports repeat. */
    private static boolean isData(Row row, CurveTable table) {
        Header header = table.header();
        if (row.isComment()
                || table.subheaders().stream().anyMatch(above -> above.cells().equals(row.cells()))) {
            return false;
        } else if (isText(row, header)) {
            if (header.value().factorToSi(row.cell(header.valueColumn())).isPresent()) {
                throw row.fault("a second table with other units begins; put the header above its units");
            }
        } else if (row.cells().size() > header.row().cells().size()) {
            throw row.fault("the row has " + row.cells().size() + " cells and the header "
                    + header.row().cells().size()
                    + "; name every column, and separate columns by semicolons if numbers hold commas");
        }
        return true;
    }

    private static boolean isText(Row row, Header header) {
        return header.numbersOf(row).noneMatch(DecimalMark::isNumber);
    }

    private static List<CurveTable> tables(List<Step> steps) {
        return steps.stream().map(Step::table).filter(Objects::nonNull).toList();
    }

    /** Keeps the rows with a value in a column. A step that lacks the column keeps none. */
    private static List<Step> select(List<Step> steps, String name, String value) {
        List<CurveTable> having =
                tables(steps).stream().filter(table -> table.header().has(name)).toList();
        Set<String> values = new LinkedHashSet<>();
        List<Step> selected = new ArrayList<>();
        for (Step step : steps) {
            CurveTable table = step.table();
            if (table == null || !(having.isEmpty() || table.header().has(name))) {
                selected.add(new Step(step.name(), null));
                continue;
            }
            int column = table.header().column(name);
            table.rows().stream()
                    .filter(row -> !row.isComment())
                    .forEach(row -> values.add('"' + row.cell(column) + '"'));
            selected.add(new Step(
                    step.name(),
                    table.withRows(table.rows().stream()
                            .filter(row -> row.cell(column).equalsIgnoreCase(value))
                            .toList())));
        }
        if (tables(selected).stream().allMatch(table -> table.rows().isEmpty())) {
            throw new InvalidInputException("no row has " + name + "=" + value + "; give one of "
                    + Listing.of(List.copyOf(values), MOST_LISTED));
        }
        return selected;
    }

    private double number(Row row, Header header, int column) {
        String cell = row.numberIn(column);
        if (Row.isMissing(cell)) {
            return Double.NaN;
        }
        return mark.parse(cell)
                .orElseThrow(() -> row.fault(header.row().cell(column) + " is \"" + cell
                        + "\"; give a plain number with a decimal "
                        + mark.name().toLowerCase(Locale.ROOT)));
    }

    private void warnOfUnits() {
        columns.stream()
                .filter(Column::isConverted)
                .forEach(column -> warnings.accept("\"" + column.name() + "\" is converted from " + column.unit()
                        + " to SI units, and so are the results"));
        if (columns.stream().anyMatch(column -> !column.unit().isEmpty() && !column.flagged())) {
            columns.stream()
                    .filter(column -> column.unit().isEmpty())
                    .forEach(column -> warnings.accept(
                            "\"" + column.name() + "\" has no unit, unlike another column, and is taken to be in "
                                    + column.measurand().siName() + "; if it is not, give "
                                    + column.measurand().unitOption()));
        }
        for (Measurand measurand : Measurand.values()) {
            if (options.unit(measurand) != null
                    && columns.stream().noneMatch(column -> column.measurand() == measurand)) {
                warnings.accept(measurand.unitOption() + " has no effect: no " + measurand.label() + " column is used");
            }
        }
    }

    private void warnOfSeveralSweeps(String remedy) {
        long up = IntStream.range(1, rates.size())
                .filter(i -> rates.get(i) > 1.01 * rates.get(i - 1))
                .count();
        long down = IntStream.range(1, rates.size())
                .filter(i -> 1.01 * rates.get(i) < rates.get(i - 1))
                .count();
        if (Math.min(up, down) >= STEPS_OF_A_SWEEP) {
            warnings.accept("the shear rate both rises and falls; to fit one sweep, give " + remedy);
        }
    }
}
