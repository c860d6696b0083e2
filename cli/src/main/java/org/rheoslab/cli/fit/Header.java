package org.rheoslab.cli.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The row that names the columns, and the two columns that make the curve. */
record Header(Row row, int rateColumn, int valueColumn, Measurand value) {
    private static final int MOST_COLUMNS = 1000;

    /** Returns the row as a header, if it names a shear rate and, in another column, a viscosity or a stress. */
    static Optional<Header> of(Row row, Map<Measurand, String> chosen) {
        if (row.cells().size() > MOST_COLUMNS) {
            throw row.fault("the row has " + row.cells().size() + " cells; give at most " + MOST_COLUMNS + " columns");
        }
        List<Integer> rates = columns(row, Measurand.SHEAR_RATE, chosen);
        List<Measurand> values = chosen.containsKey(Measurand.STRESS)
                ? List.of(Measurand.STRESS)
                : chosen.containsKey(Measurand.VISCOSITY)
                        ? List.of(Measurand.VISCOSITY)
                        : List.of(Measurand.VISCOSITY, Measurand.STRESS);
        for (Measurand value : rates.isEmpty() ? List.<Measurand>of() : values) {
            List<Integer> found = columns(row, value, chosen).stream()
                    .filter(column -> !rates.contains(column))
                    .toList();
            if (!found.isEmpty()) {
                return Optional.of(
                        new Header(row, only(rates, row, Measurand.SHEAR_RATE), only(found, row, value), value));
            }
        }
        return Optional.empty();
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
        return name != null
                ? columnsCalled(row, name)
                : IntStream.range(0, row.cells().size())
                        .filter(column -> measurand.isNamedBy(row.cell(column)))
                        .boxed()
                        .toList();
    }

    private static List<Integer> columnsCalled(Row row, String name) {
        return IntStream.range(0, row.cells().size())
                .filter(column -> Measurand.words(row.cell(column)).equals(Measurand.words(name)))
                .boxed()
                .toList();
    }

    private static int only(List<Integer> columns, Row row, Measurand measurand) {
        if (columns.size() > 1) {
            throw row.fault("the columns " + columns.stream().map(row::cell).toList()
                    + " could each be meant; give them different names and choose one with " + measurand.option());
        }
        return columns.get(0);
    }
}
