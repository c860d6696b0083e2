package org.rheoslab.cli.report;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.chart.Picture;
import org.rheoslab.cli.results.History;
import org.rheoslab.cli.results.Summary;
import org.rheoslab.core.text.AtomicFiles;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.adapt.MeshHistory;

/** Writes {@code report.html}, and each of its pictures as a PNG file. */
public final class Report {
    /** The name of the page. */
    public static final String FILE = "report.html";

    private static final int MOST_RETRIES_SHOWN = 30;

    private final Path folder;
    private final Page page;

    private Report(Path folder, String title) {
        this.folder = folder;
        page = new Page(title);
    }

    /** Writes the report of a run that has ended, in whichever way. */
    public static void write(
            Path folder,
            String title,
            Simulation simulation,
            Summary summary,
            History history,
            Map<String, Picture> fields)
            throws IOException {
        write(folder, title, simulation, summary, history, fields, Map.of(), ErrorSources.NONE);
    }

    /** Does the same with charts of profiles, which are given as their columns, and with the estimated errors. */
    public static void write(
            Path folder,
            String title,
            Simulation simulation,
            Summary summary,
            History history,
            Map<String, Picture> fields,
            Map<String, Map<String, double[]>> profiles,
            ErrorSources errors)
            throws IOException {
        boolean steady = simulation.schedule().isSteady();
        Report report = new Report(folder, title);
        report.outcome(summary, steady);
        report.errors(errors);
        report.fields(simulation, summary, fields);
        report.profiles(profiles);
        report.histories(history, steady);
        report.meshes(simulation.meshHistory(), steady);
        report.effort(simulation, history);
        report.page.heading("Settings");
        report.page.table(List.of("setting", "value"), rows("", summary.settings()));
        AtomicFiles.write(folder.resolve(FILE), report.page.finish());
    }

    private void outcome(Summary summary, boolean steady) {
        String reached = steady
                ? "steady flow"
                : summary.run().steps() + " steps, to time "
                        + text(summary.run().time());
        page.banner(
                summary.status(), summary.status() + ": " + (summary.failure() == null ? reached : summary.failure()));
        summary.run().warnings().forEach(warning -> page.banner("warning", "warning, " + warning));
        Map<String, Object> results = summary.results();
        results.keySet().removeAll(List.of("status", "reason", "warnings", "estimates", "regularization_estimates"));
        List<List<String>> quantities = rows("", results.remove("quantities"));
        List<List<String>> errors = rows("", results.remove("errors"));
        List<List<String>> seconds = rows("", results.remove("seconds"));
        page.table(List.of("quantity", "last value"), quantities);
        page.table(List.of("error", "L2(L2) norm"), errors);
        page.table(List.of("run", ""), rows("", results));
        page.table(List.of("wall time", "seconds"), seconds);
    }

    private void errors(ErrorSources errors) {
        if (!errors.rows().isEmpty()) {
            page.heading("Estimated errors");
            page.paragraph(
                    "The error is that of the mesh. What the law's regularisation adds to the value comes on top of it.");
            page.table(ErrorSources.HEADER, errors.rows());
        }
    }

    private void fields(Simulation simulation, Summary summary, Map<String, Picture> pictures) throws IOException {
        page.heading("Fields");
        if (summary.run().steps() == 0) {
            page.paragraph("No step was completed: these are the initial data, not a solution.");
        } else if (!simulation.schedule().isSteady()) {
            page.paragraph("At the end of the last completed step, time "
                    + text(summary.run().time()) + ".");
        }
        figures(pictures, false);
    }

    private void profiles(Map<String, Map<String, double[]>> profiles) throws IOException {
        if (!profiles.isEmpty()) {
            page.heading("Profiles");
        }
        for (Map.Entry<String, Map<String, double[]>> profile : profiles.entrySet()) {
            figures(new ProfileCharts(profile.getKey(), profile.getValue()).draw(), true);
        }
    }

    private void histories(History history, boolean steady) throws IOException {
        if (history.column("time").length > 1 && !history.quantities().isEmpty()) {
            page.heading("Histories");
            figures(HistoryCharts.quantities(history, steady), true);
        }
    }

    private void meshes(MeshHistory history, boolean steady) throws IOException {
        if (history.entries().size() > 1) {
            page.heading("Adaptive mesh");
            figures(MeshCharts.of(history.entries(), steady), true);
        }
    }

    private void effort(Simulation simulation, History history) throws IOException {
        page.heading("Solver");
        if (history.column("time").length > 1) {
            figures(HistoryCharts.effort(history, simulation.schedule().isSteady()), true);
        }
        page.table(
                List.of("part", "calls", "seconds", "without inner parts"),
                simulation.timers().totals().stream()
                        .filter(part -> part.count() > 0)
                        .map(part -> List.of(
                                part.name(), text(part.count()), seconds(part.seconds()), seconds(part.selfSeconds())))
                        .toList());
        List<List<String>> retries = history.retries();
        if (!retries.isEmpty()) {
            page.heading("Retried steps");
            page.paragraph(retries.size() + " attempts were dropped and retried shorter; retries.csv lists them all.");
            page.table(
                    List.of("step", "ending at", "why"),
                    retries.subList(0, Math.min(retries.size(), MOST_RETRIES_SHOWN)));
        }
    }

    private void figures(Map<String, Picture> pictures, boolean halfWidth) throws IOException {
        for (Map.Entry<String, Picture> named : pictures.entrySet()) {
            AtomicFiles.write(
                    folder.resolve(named.getKey() + ".png"), named.getValue().png());
            page.figure(named.getValue(), halfWidth);
        }
    }

    /** Returns a row for each value within nested maps, under its dotted key. */
    private static List<List<String>> rows(String key, @Nullable Object value) {
        List<List<String>> rows = new ArrayList<>();
        String prefix = key.isEmpty() ? "" : key + ".";
        if (value instanceof Map<?, ?> map) {
            map.forEach((name, inner) -> rows.addAll(rows(prefix + name, inner)));
        } else if (value instanceof List<?> list && list.stream().anyMatch(Map.class::isInstance)) {
            for (int i = 0; i < list.size(); i++) {
                rows.addAll(rows(prefix + i, list.get(i)));
            }
        } else if (value != null) {
            rows.add(List.of(key, text(value)));
        }
        return rows;
    }

    private static String seconds(double value) {
        return String.format(Locale.ROOT, "%.3f", value);
    }

    static String text(Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            BigDecimal digits =
                    BigDecimal.valueOf(number).round(MathContext.DECIMAL32).stripTrailingZeros();
            return digits.scale() < 0 && Math.abs(number) < 1e7
                    ? digits.toPlainString()
                    : digits.toString().replace('E', 'e');
        }
        return value.toString();
    }
}
