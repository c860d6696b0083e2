package org.rheoslab.cli.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The row that names the columns, and those that could be the two of the curve. Neither list is empty. */
record Header(Row row, List<Integer> rateColumns, List<Integer> valueColumns, Measurand value) {
    private static final int MOST_COLUMNS = 1000;

    /** Marks a column that is meant only if no plainer one is there. */
    private static final Pattern SECONDARY = Pattern.compile(
            "\\b(target|set|setpoint|relative|reduced|specific|inherent|intrinsic|extensional|amplitude)\\b");

    /** Returns the row as a header, if it names a shear rate and, in another column, a viscosity or a stress. */
    static Optional<Header> of(Row row, CurveOptions options) {
        if (row.cells().size() > MOST_COLUMNS) {
            throw row.fault("the row has " + row.cells().size() + " cells; give at most " + MOST_COLUMNS + " columns");
        }
        Map<Measurand, String> chosen = options.chosenColumns();
        List<Integer> rates = columns(row, Measurand.SHEAR_RATE, chosen);
        for (Measurand value : rates.isEmpty() ? List.<Measurand>of() : options.valuesByPreference()) {
            List<Integer> found = columns(row, value, chosen).stream()
                    .filter(column -> !rates.contains(column))
                    .toList();
            if (!found.isEmpty()) {
                return Optional.of(new Header(row, rates, found, value));
            }
        }
        return Optional.empty();
    }

    int rateColumn() {
        return rateColumns.get(0);
    }

    int valueColumn() {
        return valueColumns.get(0);
    }

    Optional<Integer> stressColumn() {
        List<Integer> found = columns(row, Measurand.STRESS, Map.of());
        return found.size() == 1 && found.get(0) != valueColumn() ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** Returns a row's two cells of the curve, without units. */
    Stream<String> numbersOf(Row below) {
        return Stream.of(below.numberIn(rateColumn()), below.numberIn(valueColumn()));
    }

    void requireUnambiguous() {
        requireOne(rateColumns, Measurand.SHEAR_RATE);
        requireOne(valueColumns, value);
    }

    boolean has(String name) {
        return !columnsCalled(row, name).isEmpty();
    }

    /** Returns the column of a name that the user gave. */
    int column(String name) {
        List<Integer> found = columnsCalled(row, name);
        if (found.size() != 1) {
            throw row.fault((found.isEmpty() ? "no" : "more than one") + " column is called \"" + name
                    + "\"; give one of " + row.cells());
        }
        return found.get(0);
    }

    private static List<Integer> columns(Row row, Measurand measurand, Map<Measurand, String> chosen) {
        String name = chosen.get(measurand);
        if (name != null) {
            return columnsCalled(row, name);
        }
        List<Integer> named = matching(row, measurand::isNamedBy);
        List<Integer> plain = named.stream()
                .filter(column ->
                        !SECONDARY.matcher(Measurand.words(row.cell(column))).find())
                .toList();
        return plain.isEmpty() ? named : plain;
    }

    /** A name may leave out the header's brackets. */
    private static List<Integer> columnsCalled(Row row, String name) {
        String words = Measurand.words(name);
        List<Integer> whole = matching(row, cell -> Measurand.words(cell).equals(words));
        return !whole.isEmpty()
                ? whole
                : matching(
                        row,
                        cell -> Measurand.words(cell.replaceFirst("[(\\[].*", ""))
                                .equals(words));
    }

    private static List<Integer> matching(Row row, Predicate<String> test) {
        return IntStream.range(0, row.cells().size())
                .filter(column -> test.test(row.cell(column)))
                .boxed()
                .toList();
    }

    private void requireOne(List<Integer> columns, Measurand measurand) {
        if (columns.size() > 1) {
            throw row.fault("the columns " + columns.stream().map(row::cell).toList()
                    + " could each be meant; give them different names and choose one with "
                    + measurand.columnOption());
        }
    }
}
