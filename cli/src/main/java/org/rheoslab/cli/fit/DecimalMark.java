package org.rheoslab.cli.fit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.rheoslab.core.InvalidInputException;

/** The two ways of writing numbers. The other mark, a space or an apostrophe may group thousands. */
enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int LONGEST_NUMBER = 100;

    private final char mark;
    private final Pattern number;
    private final Pattern grouping;

    DecimalMark(char mark, char other) {
        this.mark = mark;
        grouping = Pattern.compile("[" + other + " '’]");
        String whole = "([1-9]\\d{0,2}(" + grouping + "\\d{3})+|\\d+)";
        number = Pattern.compile("[+-]?(" + whole + "([" + mark + "]\\d*)?|[" + mark + "]\\d+)([eEdD][+-]?\\d+)?");
    }

    static boolean isNumber(String cell) {
        return POINT.parse(cell).isPresent() || COMMA.parse(cell).isPresent();
    }

    /** Returns the mark that more of the cells need, and does not guess where they could be read both ways. */
    static DecimalMark of(List<String> cells, char delimiter) {
        long lead = cells.stream().filter(cell -> POINT.parse(cell).isPresent()).count()
                - cells.stream().filter(cell -> COMMA.parse(cell).isPresent()).count();
        if (lead != 0) {
            return lead > 0 ? POINT : COMMA;
        }
        Optional<String> doubtful = cells.stream()
                .filter(cell -> !POINT.parse(cell).equals(COMMA.parse(cell)))
                .filter(cell -> delimiter == ';' || cell.contains(","))
                .findFirst();
        if (doubtful.isPresent()) {
            throw new InvalidInputException("the mark in \"" + doubtful.get()
                    + "\" may begin decimals or group thousands; give --decimal point or --decimal comma");
        }
        return POINT;
    }

    OptionalDouble parse(String cell) {
        String text = cell.replace('−', '-');
        if (text.length() > LONGEST_NUMBER || !number.matcher(text).matches()) {
            return OptionalDouble.empty();
        }
        String plain = grouping.matcher(text).replaceAll("").replace(mark, '.');
        return OptionalDouble.of(Double.parseDouble(plain.replace('d', 'e').replace('D', 'e')));
    }
}
