package org.rheoslab.cli.fit;

import java.util.List;
import java.util.regex.Pattern;
import org.rheoslab.core.InvalidInputException;

/** A file's delimiter and its steps, of which at least one has the columns of a flow curve and numbers below them. */
record Export(char delimiter, List<Step> steps) {
    /** Spaces come last, since they also stand within the cells of the others. */
    private static final List<Character> DELIMITERS = List.of('\t', ';', ',', '|', ' ');

    /** Spaces that belong to a name or a unit: in and before brackets, in "shear rate" and in "Pa s". */
    private static final Pattern SPACE_WITHIN_CELL = Pattern.compile(
            "(?i) (?=[^()\\[\\]\\n]{0,30}[)\\]])|(?<=\\p{L}) (?=[(\\[])|(?<=shear) (?=rate|stress|visc)|(?<=pa) (?=s\\b)");

    /** Finds the delimiter with which a header is followed by numbers. */
    static Export parse(String text, CurveOptions options) {
        InvalidInputException fault = null;
        for (char delimiter : DELIMITERS) {
            try {
                List<Step> steps =
                        StepScanner.scan(Row.parse(delimiter == ' ' ? spaced(text) : text, delimiter), options);
                if (steps.stream().anyMatch(Export::hasRates)) {
                    return new Export(delimiter, steps);
                }
            } catch (InvalidInputException e) {
                fault = fault == null ? e : fault;
            }
        }
        throw fault != null
                ? fault
                : new InvalidInputException("no header with numbers below it names "
                        + (options.chosenColumns().isEmpty()
                                ? ""
                                : options.chosenColumns().values() + " as ")
                        + "a shear rate and a viscosity or stress; head the columns shear_rate and viscosity, or"
                        + " name them with --rate-column and --viscosity-column or --stress-column");
    }

    private static String spaced(String text) {
        String single = text.replaceAll("(?m)^[ #]+(?=\\p{L})|^ +", "").replaceAll(" +", " ");
        return SPACE_WITHIN_CELL.matcher(single).replaceAll("\u00A0");
    }

    private static boolean hasRates(Step step) {
        CurveTable table = step.table();
        return table != null
                && table.rows().stream()
                        .anyMatch(row ->
                                DecimalMark.isNumber(row.numberIn(table.header().rateColumn())));
    }
}
