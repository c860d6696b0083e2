package org.rheoslab.cli.casefile;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.flow.problem.Waveform;

/**
 * A value that a case file gives as {@code { table, period, column, scale }}.
 *
 * @param source those keys
 */
record Tabulated(Table source, Waveform waveform) {
    /** Reads the file of each such value in a table, which must cover the times from 0 to the end, and puts it in place. */
    static void readAll(Table table, Path caseFile, double end) {
        table.entries().replaceAll((name, value) -> read(value, caseFile, end));
    }

    /** Returns the waveform as a formula in variables that must include the time. */
    Formula formula(List<String> variables) {
        Value value = source.asValue();
        if (!variables.contains("t")) {
            throw value.fault(value.key() + " is a table of times, but cannot depend on time; give a formula");
        }
        Vocabulary.OfOne lookUp = new Vocabulary.OfOne("table", waveform, time -> Double.NaN);
        return new Formula(
                value.origin() + ": " + value.key(),
                variables,
                new Term.Call(lookUp, new Term.Variable(variables.indexOf("t"))));
    }

    private static Value read(Value value, Path caseFile, double end) {
        Object content = value.content();
        if (content instanceof List) {
            content =
                    value.list().stream().map(item -> read(item, caseFile, end)).toList();
        } else if (content instanceof Table table && isWaveform(table)) {
            content = value.checked(() -> new Tabulated(table, waveform(table, caseFile, end)));
        } else if (content instanceof Table table) {
            readAll(table, caseFile, end);
        }
        return new Value(value.origin(), value.key(), content, value.constants());
    }

    /** A boundary may be named "table" too. */
    private static boolean isWaveform(Table table) {
        return Stream.of("table", "period")
                .flatMap(key -> table.find(key).stream())
                .anyMatch(value -> !(value.content() instanceof Table));
    }

    private static Waveform waveform(Table table, Path caseFile, double end) {
        Value name = table.allow("table", "period", "column", "scale").get("table");
        Path file;
        try {
            file = caseFile.resolveSibling(name.text());
        } catch (InvalidPathException e) {
            throw new InvalidInputException(name.key() + " is no path: " + e.getReason(), e);
        }
        Waveform once = WaveformFile.read(
                file,
                table.find("column")
                        .map(column -> OptionalInt.of(column.wholeNumber(2)))
                        .orElse(OptionalInt.empty()),
                table.find("scale").map(Value::number).orElse(1.0));
        double period = table.find("period").map(Value::number).orElse(Double.NaN);
        try {
            return Double.isNaN(period) ? once.requireCovers(0, end) : once.withPeriod(period);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(table.key() + ", " + file + ": " + e.getMessage(), e);
        }
    }
}
