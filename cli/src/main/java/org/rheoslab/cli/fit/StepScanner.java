package org.rheoslab.cli.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Divides a file's rows into steps. TRIOS begins one with {@code [step]} and its name, RheoCompass and RheoPlus with an
 * interval's number, and rSpace (Kinexus) names it in a column. Elsewhere each header begins one.
 */
final class StepScanner {
    private static final Pattern INTERVAL = Pattern.compile("(?i)(interval(le)?|abschnitt)( (and|et|und) .*)? ?:");
    private static final Pattern TEST = Pattern.compile("(?i)(test|versuch|essai|name) ?:");
    private static final Pattern RESULT = Pattern.compile("(?i)(result|ergebnis|résultat) ?:");
    private static final Pattern STEP_COLUMN = Pattern.compile("(action|step|interval|segment)( (name|no|number))?");
    private static final Pattern COLUMN_NAME = Pattern.compile(
            "modul|frequen|time|temperat|strain|torque|compliance|tan delta|stress|viscos|\\brate|point no|^g( |$)");

    private final CurveOptions options;
    private final List<Step> steps = new ArrayList<>();
    private String test = "";
    private String result = "";

    // The step that is being read.
    private @Nullable String name;
    private @Nullable Header header;
    private List<Row> titles = new ArrayList<>();
    private List<Row> subheaders = new ArrayList<>();
    private List<Row> rows = new ArrayList<>();

    private StepScanner(CurveOptions options) {
        this.options = options;
    }

    static List<Step> scan(List<Row> rows, CurveOptions options) {
        StepScanner scanner = new StepScanner(options);
        for (int i = 0; i < rows.size(); i++) {
            scanner.read(rows.get(i), rows.subList(i + 1, Math.min(rows.size(), i + 4)));
        }
        scanner.finishStep(false);
        return scanner.steps;
    }

    private void read(Row row, List<Row> next) {
        String key = row.cell(0);
        if (key.equalsIgnoreCase("[step]")) {
            finishStep(true);
            name = next.isEmpty() ? "" : nameIn(next.get(0));
        } else if (INTERVAL.matcher(key).matches()) {
            finishStep(true);
            String owner = result.startsWith(test) ? result : (test + " " + result).strip();
            name = (owner.isEmpty() ? "Interval " : owner + ", interval ") + row.valueOfKey();
        } else if (header != null && hasNumbers(row, header) && !row.isComment()) {
            if (header.row().isKey() && DecimalMark.isNumber(key)) {
                throw row.fault("a number stands below \"" + header.row().cell(0)
                        + "\", so the columns have slipped; export the file again, or delete that cell of the header");
            }
            rows.add(row);
        } else if (!beginsTable(row, next)) {
            if (TEST.matcher(key).matches()) {
                test = row.valueOfKey();
                result = "";
            } else if (RESULT.matcher(key).matches()) {
                result = row.valueOfKey();
            }
            (header == null ? titles : rows.isEmpty() ? subheaders : rows).add(row);
        }
    }

    private boolean beginsTable(Row row, List<Row> next) {
        boolean inBody = header != null && !rows.isEmpty();
        // A comment replaces only a header that is a comment too.
        if (row.cells().size() < 2
                || (header != null && row.isComment() && !header.row().isComment())) {
            return false;
        }
        Optional<Header> found = Header.of(row, options);
        boolean ofOtherThings = found.isEmpty()
                && (inBody || (header == null && name == null))
                && !row.isComment()
                && namesColumns(row)
                && next.stream().anyMatch(StepScanner::isMeasured);
        if (found.isEmpty() && !ofOtherThings) {
            return false;
        }
        boolean afterOtherTable =
                header == null && name != null && titles.stream().anyMatch(StepScanner::isMeasured);
        if (inBody || afterOtherTable) {
            finishStep(true);
        } else if (header != null) {
            // What looked like a header had no numbers below it.
            titles.add(header.row());
        }
        titles.addAll(subheaders);
        subheaders.clear();
        header = found.orElse(null);
        if (name == null && (ofOtherThings || title().isPresent())) {
            name = title().orElse("");
        }
        return true;
    }

    /** Returns the row above the header, if it is a lone cell. */
    private Optional<String> title() {
        return titles.isEmpty()
                ? Optional.empty()
                : Optional.of(titles.get(titles.size() - 1))
                        .filter(row -> row.cells().size() == 1 && !row.isComment())
                        .map(row -> row.cell(0));
    }

    /** Rows without numbers that end a table are the titles of the next, if there is one. */
    private void finishStep(boolean moreFollow) {
        int end = rows.size();
        while (moreFollow && header != null && end > 0 && !hasNumbers(rows.get(end - 1), header)) {
            end--;
        }
        if (header != null && end > 0) {
            add(new CurveTable(titles, header, subheaders, rows.subList(0, end)));
        } else if (name != null) {
            steps.add(new Step(name, null));
        }
        List<Row> trailing = header != null ? rows.subList(end, rows.size()) : titles;
        int first = trailing.size();
        while (first > 0 && !isMeasured(trailing.get(first - 1))) {
            first--;
        }
        titles = new ArrayList<>(trailing.subList(first, trailing.size()));
        subheaders = new ArrayList<>();
        rows = new ArrayList<>();
        header = null;
        name = null;
    }

    private void add(CurveTable own) {
        CurveTable table = withEarlierUnits(own);
        List<String> columns = table.header().row().cells();
        List<Step> named = IntStream.range(0, columns.size())
                .filter(column -> STEP_COLUMN
                        .matcher(Measurand.words(columns.get(column)))
                        .matches())
                .mapToObj(column -> byColumn(table, column))
                // A column that changes in nearly every row numbers the points.
                .filter(parts ->
                        parts.size() > 1 && 2 * parts.size() <= table.rows().size())
                .findFirst()
                .orElse(List.of(new Step(name == null ? "" : name, table)));
        steps.addAll(named);
    }

    /** A header that is repeated keeps the units that stood above or below it the first time, unless it has its own. */
    private CurveTable withEarlierUnits(CurveTable table) {
        CurveTable last = steps.isEmpty() ? null : steps.get(steps.size() - 1).table();
        if (last == null
                || !last.header().row().cells().equals(table.header().row().cells())
                || !table.subheaders().isEmpty()
                || table.titles().stream().anyMatch(row -> row.cells().stream().anyMatch(UnitText::isUnit))) {
            return table;
        }
        return new CurveTable(last.titles(), table.header(), last.subheaders(), table.rows());
    }

    private static List<Step> byColumn(CurveTable table, int column) {
        List<Step> parts = new ArrayList<>();
        List<Row> all = table.rows();
        for (int from = 0, to = 1; to <= all.size(); to++) {
            String value = all.get(from).cell(column);
            if (to == all.size()
                    || !(all.get(to).numberCount() == 0
                            || all.get(to).cell(column).isEmpty()
                            || all.get(to).cell(column).equals(value))) {
                String name = DecimalMark.isNumber(value) ? table.header().row().cell(column) + " " + value : value;
                parts.add(new Step(name, table.withRows(all.subList(from, to))));
                from = to;
            }
        }
        return parts;
    }

    /** Tells a row of measurements, even one whose cells for the curve are empty, from a row of text. */
    private static boolean hasNumbers(Row row, Header header) {
        String rate = row.numberIn(header.rateColumn());
        String value = row.cell(header.valueColumn());
        if (row.isKey()) {
            return header.numbersOf(row).allMatch(DecimalMark::isNumber);
        }
        return DecimalMark.isNumber(rate)
                || (Row.isMissing(rate)
                        && (DecimalMark.isNumber(value) || (Row.isMissing(value) && row.numberCount() > 1)));
    }

    private static boolean isMeasured(Row row) {
        return row.numberCount() > 1 && !row.isKey();
    }

    private static boolean namesColumns(Row row) {
        return row.numberCount() == 0
                && row.cells().stream()
                                .filter(cell -> COLUMN_NAME
                                        .matcher(Measurand.words(cell))
                                        .find())
                                .count()
                        > 1;
    }

    private String nameIn(Row row) {
        if (Measurand.words(row.cell(0)).equals("step name")) {
            return row.valueOfKey();
        }
        return namesColumns(row) || Header.of(row, options).isPresent() ? "" : row.cell(0);
    }
}
