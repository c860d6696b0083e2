package org.rheoslab.cli.fit;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A step or interval of an export, or a whole plain table.
 *
 * @param name empty if the file gives none
 * @param table null if the step lacks the columns of a flow curve
 */
record Step(String name, @Nullable CurveTable table) {
    private static final Pattern NAMED_SWEEP = Pattern.compile("flow (sweep|curve)|stepped flow|steady state flow");
    private static final Pattern NAMED_RAMP = Pattern.compile("\\bramp\\b");
    private static final Pattern NAMED_OTHERWISE = Pattern.compile("\\b(hold|creep|relaxation|growth|conditioning"
            + "|pre ?shear\\w*|oscillat\\w*|amplitude|frequency|time sweep|temperature (ramp|sweep)|single"
            + "|rest|recovery|start ?up)\\b");
    private static final Pattern OSCILLATORY_COLUMN =
            Pattern.compile("(storage|loss|shear) modulus|frequency|speichermodul|module de stockage");

    /** Ratios of the upper to the lower quartile up to which a quantity counts as held. */
    private static final double HELD_RATE = 1.1;

    private static final double HELD_STRESS = 1.005;
    private static final int POINTS_OF_A_HOLD = 3;

    /** What a step measures, from the most to the least suited to a fit. */
    enum Kind {
        SWEEP("flow sweep"),
        RAMP("flow ramp"),
        OTHER("not a flow sweep"),
        NO_DATA("no flow data");

        final String label;

        Kind(String label) {
            this.label = label;
        }
    }

    /** Goes by the name first, since the rate of a hold may cross decades as it starts, and then by the numbers. */
    Kind kind(DecimalMark mark) {
        if (table == null) {
            return Kind.NO_DATA;
        }
        Header header = table.header();
        List<Row> points = points(mark);
        double[] rates = numbers(points, header.rateColumn(), mark);
        double[] stresses = numbers(points, header.valueColumn(), mark);
        if (header.value() == Measurand.VISCOSITY) {
            Arrays.setAll(stresses, i -> stresses[i] * rates[i]);
        }
        String words = Measurand.words(name);
        if (points.isEmpty()) {
            return Kind.NO_DATA;
        } else if (name.isEmpty() && points.size() < POINTS_OF_A_HOLD) {
            return Kind.SWEEP;
        } else if (quartileRatio(rates) <= HELD_RATE || oscillates(header, points, mark)) {
            return Kind.OTHER;
        }
        boolean looksSwept = quartileRatio(stresses) > HELD_STRESS && (name.isEmpty() || !isNoise(rates));
        if (words.contains("interval")) {
            // The intervals of one result share its name, which so tells nothing of each.
            return looksSwept ? Kind.SWEEP : Kind.OTHER;
        } else if (NAMED_SWEEP.matcher(words).find()) {
            return Kind.SWEEP;
        } else if (!looksSwept || NAMED_OTHERWISE.matcher(words).find()) {
            return Kind.OTHER;
        }
        return NAMED_RAMP.matcher(words).find() ? Kind.RAMP : Kind.SWEEP;
    }

    /** Returns the rows with two positive numbers. */
    List<Row> points(DecimalMark mark) {
        CurveTable held = table;
        return held == null
                ? List.of()
                : held.rows().stream()
                        .filter(row -> !row.isMarkedInvalid()
                                && held.header()
                                        .numbersOf(row)
                                        .allMatch(cell -> mark.parse(cell).orElse(0) > 0))
                        .toList();
    }

    private static boolean oscillates(Header header, List<Row> points, DecimalMark mark) {
        return IntStream.range(0, header.row().cells().size())
                .filter(column -> OSCILLATORY_COLUMN
                        .matcher(Measurand.words(header.row().cell(column)))
                        .find())
                .anyMatch(column -> Arrays.stream(numbers(points, column, mark)).allMatch(value -> value > 0));
    }

    private static double[] numbers(List<Row> rows, int column, DecimalMark mark) {
        return rows.stream()
                .mapToDouble(row -> mark.parse(row.numberIn(column)).orElse(Double.NaN))
                .toArray();
    }

    private static double quartileRatio(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        int quarter = sorted.length / 4;
        return sorted[sorted.length - 1 - quarter] / sorted[quarter];
    }

    /** At rest the rate turns at two points in three. */
    private static boolean isNoise(double[] rates) {
        long turns = IntStream.range(2, rates.length)
                .filter(i -> (rates[i] - rates[i - 1]) * (rates[i - 1] - rates[i - 2]) < 0)
                .count();
        return turns > 1 && turns > 0.4 * rates.length;
    }
}
