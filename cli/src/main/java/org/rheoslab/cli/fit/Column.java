package org.rheoslab.cli.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;

/**
 * A column that is used, and how its numbers are converted.
 *
 * @param unit as the file or the flag spells it; empty if neither gives one
 * @param factor from that unit to SI
 * @param flagged whether a flag gave the unit
 */
record Column(Measurand measurand, String name, String unit, double factor, boolean flagged) {
    private static final String AS_IS = "as-is";
    private static final Pattern ABOUT_UNITS = Pattern.compile("\\b(units?|einheit(en)?)\\b");
    private static final int ROWS_ABOVE = 2;
    private static final int LONGEST_NOTE = 300;

    /** Finds a column's unit, unless a flag gives it. One that is not known, or two that differ, are refused. */
    static Column of(CurveTable table, int index, Measurand measurand, @Nullable String flag) {
        Row header = table.header().row();
        String name = header.cell(index);
        if (flag != null) {
            return new Column(measurand, name, flag, factorOfFlag(measurand, flag), true);
        }
        List<String> stated = new ArrayList<>(UnitText.inHeader(name, measurand));
        // A row with a number in one of the curve's columns is a damaged point.
        List<Row> below = table.subheaders().stream()
                .filter(row -> UnitText.isUnit(row.cell(index))
                        || table.header().numbersOf(row).noneMatch(DecimalMark::isNumber))
                .toList();
        stated.addAll(inRows(below, index, measurand));
        List<String> inCells = table.rows().stream()
                .map(row -> row.unitIn(index))
                .filter(unit -> !unit.isEmpty())
                .distinct()
                .toList();
        stated.addAll(inCells);
        if (known(stated, measurand).isEmpty()) {
            stated.addAll(aboveHeader(table, index, measurand));
        }
        List<String> known = known(stated, measurand);
        // Beside a known unit, other words of the header are remarks.
        Optional<String> unknown = (known.isEmpty() ? stated : inCells)
                .stream().filter(unit -> !known.contains(unit)).reduce((earlier, later) -> later);
        String problem;
        if (known.stream().anyMatch(unit -> differ(measurand, unit, known.get(0)))) {
            problem = "has several units, " + known.stream().distinct().toList();
        } else if (unknown.isPresent()) {
            problem = "is in \"" + unknown.get() + "\", which is not known as a unit of " + measurand.label();
        } else if (!UnitText.multiplier(name).isEmpty()) {
            problem = "may be multiplied or divided by its \"" + UnitText.multiplier(name) + "\"";
        } else {
            String unit = known.isEmpty() ? "" : known.get(0);
            return new Column(measurand, name, unit, measurand.factorToSi(unit).orElse(1.0), false);
        }
        throw header.fault("the column \"" + name + "\" " + problem + "; " + measurand.unitRemedy());
    }

    static double factorOfFlag(Measurand measurand, String flag) {
        return flag.equalsIgnoreCase(AS_IS)
                ? 1
                : measurand
                        .factorToSi(flag)
                        .orElseThrow(() -> new InvalidInputException(measurand.unitOption() + " is \"" + flag
                                + "\", which is not known as a unit of " + measurand.label() + "; "
                                + measurand.unitRemedy()));
    }

    boolean isConverted() {
        return Math.abs(factor - 1) > 1e-12;
    }

    /** Says in words which column this is and what is done with its numbers. */
    String describe() {
        String how = unit.isEmpty()
                ? "with no unit, taken as it is"
                : unit.equalsIgnoreCase(AS_IS) ? "taken as it is" : "in " + unit;
        return measurand.label() + ": column \"" + name + "\" " + how
                + (flagged ? " (" + measurand.unitOption() + ")" : "")
                + (isConverted()
                        ? ", converted to " + measurand.siName() + " by the factor "
                                + BigDecimal.valueOf(factor)
                                        .round(MathContext.DECIMAL32)
                                        .stripTrailingZeros()
                                        .toPlainString()
                        : "");
    }

    private static List<String> inRows(List<Row> rows, int index, Measurand measurand) {
        List<String> found = new ArrayList<>();
        for (Row row : rows) {
            String cell = UnitText.unbracketed(row.cell(index));
            if (measurand.factorToSi(cell).isPresent()) {
                found.add(cell);
            } else if (row.isComment() ? UnitText.isUnit(cell) : !UnitText.isRemark(cell)) {
                List<String> parts = UnitText.inHeader(row.cell(index), measurand);
                found.addAll(cell.matches(".+ [(\\[].*") && !parts.isEmpty() ? parts : List.of(cell));
            } else if (!row.isComment()) {
                found.addAll(UnitText.inHeader(row.cell(index), measurand));
            }
        }
        return found;
    }

    /** Looks for a row of units over the header, and then for a note such as "Viscosity unit: cP". */
    private static List<String> aboveHeader(CurveTable table, int index, Measurand measurand) {
        List<Row> titles = table.titles();
        Header header = table.header();
        List<Row> unitRows = titles.subList(Math.max(0, titles.size() - ROWS_ABOVE), titles.size()).stream()
                .filter(row -> row.cells().size() > 1
                        && (UnitText.isUnit(row.cell(header.rateColumn()))
                                || UnitText.isUnit(row.cell(header.valueColumn()))))
                .filter(row -> row.cells().stream().noneMatch(Column::namesAMeasurand))
                .toList();
        List<String> found = inRows(unitRows, index, measurand);
        return !found.isEmpty()
                ? found
                : Stream.concat(titles.stream(), table.subheaders().stream())
                        .flatMap(row -> inNote(String.join(": ", row.cells()), measurand))
                        .toList();
    }

    private static Stream<String> inNote(String note, Measurand measurand) {
        boolean aboutUnits = ABOUT_UNITS.matcher(Measurand.words(note)).find();
        if (note.length() > LONGEST_NOTE || !(aboutUnits || measurand.isNamedBy(note))) {
            return Stream.of();
        }
        Optional<String> declared = Optional.of(note.split("(?i)units?\\W*?[:=][ :]*", 2))
                .filter(sides -> sides.length == 2 && measurand.isNamedBy(sides[0]))
                .map(sides -> UnitText.unbracketed(sides[1].split("[:,;]", -1)[0]));
        // A unit after a number belongs to that number, as in "Viscosity of the solvent: 1 mPa s".
        String withoutAmounts = note.replaceAll("(?<![-^\\p{L}/\\d])\\d[\\d.]*(?![\\d.]* ?/)[^,;]*", "");
        return declared.map(Stream::of)
                .orElseGet(() ->
                        UnitText.amongWords(withoutAmounts.replaceAll("[,;:=()\\[\\]]", " | "), measurand).stream()
                                .filter(unit -> measurand.factorToSi(unit).isPresent()));
    }

    private static boolean namesAMeasurand(String cell) {
        return Stream.of(Measurand.values()).anyMatch(measurand -> measurand.isNamedBy(cell));
    }

    private static List<String> known(List<String> units, Measurand measurand) {
        return units.stream()
                .filter(unit -> measurand.factorToSi(unit).isPresent())
                .toList();
    }

    private static boolean differ(Measurand measurand, String one, String other) {
        return Math.abs(measurand.factorToSi(one).orElseThrow()
                                / measurand.factorToSi(other).orElseThrow()
                        - 1)
                > 1e-12;
    }
}
