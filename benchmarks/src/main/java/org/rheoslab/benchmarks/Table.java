package org.rheoslab.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The figures of one part. Its fields are also its JSON form. */
final class Table {
    private final String title;
    private final String machine;
    private final boolean judged;
    private final List<Row> rows = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    Table(String title, String machine, boolean judged) {
        this.title = title;
        this.machine = machine;
        this.judged = judged;
    }

    /** Adds a figure that stands alone. */
    void add(String measure, double value, Target target) {
        addRow(measure, value, null, null, target);
    }

    /** Adds a figure whose target is on its ratio to another. */
    void compare(String measure, double value, String against, double reference, Target target) {
        addRow(measure, value, against, reference, target);
    }

    void note(String text) {
        notes.add(text);
    }

    /** Runs measurements. If one fails, the table says so and keeps the rows that it has. */
    void attempt(Attempt measurements) {
        try {
            measurements.run();
        } catch (IOException e) {
            failures.add(Objects.requireNonNullElse(e.getMessage(), e.toString()));
        }
    }

    boolean hasFailures() {
        return !failures.isEmpty();
    }

    String toMarkdown() {
        StringBuilder text = new StringBuilder("### " + title + (judged ? "" : " (quick check)") + "\n\n");
        text.append("| measure | value | against | its value | ratio | target |\n|---|--:|---|--:|--:|---|\n");
        rows.forEach(row -> text.append(row.toMarkdown()).append('\n'));
        notes.forEach(note -> text.append('\n').append(note).append('\n'));
        failures.forEach(
                failure -> text.append("\n**Failed:** ").append(failure).append('\n'));
        return text.toString();
    }

    String machine() {
        return machine;
    }

    /** Returns three significant digits, or all whole ones. */
    static String format(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        return Math.abs(value) >= 1000
                ? Long.toString(Math.round(value))
                : BigDecimal.valueOf(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    private void addRow(
            String measure, double value, @Nullable String against, @Nullable Double reference, Target target) {
        Double ratio = reference == null ? null : value / reference;
        boolean aimed = judged && !target.equals(Target.NONE);
        rows.add(new Row(
                measure,
                value,
                against,
                reference,
                ratio,
                aimed ? target.toString() : null,
                aimed ? target.isMetBy(ratio == null ? value : ratio) : null));
    }

    /** Measurements that may fail. */
    interface Attempt {
        void run() throws IOException;
    }

    private record Row(
            String measure,
            double value,
            @Nullable String against,
            @Nullable Double reference,
            @Nullable Double ratio,
            @Nullable String target,
            @Nullable Boolean met) {
        String toMarkdown() {
            List<String> cells = List.of(
                    measure,
                    format(value),
                    Objects.requireNonNullElse(against, ""),
                    reference == null ? "" : format(reference),
                    ratio == null ? "" : format(ratio),
                    met == null ? "" : target + (met ? ": met" : ": **missed**"));
            return "| " + String.join(" | ", cells) + " |";
        }
    }
}
