package org.rheoslab.cli.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rheoslab.cli.chart.Axis;
import org.rheoslab.cli.chart.LineChart;
import org.rheoslab.cli.chart.Picture;
import org.rheoslab.cli.results.SweepTable;
import org.rheoslab.core.text.AtomicFiles;

/** Writes the report of a sweep: its table, each quantity against the key, and each profile for several values. */
public final class SweepReport {
    private static final int MOST_QUANTITIES = 60;
    private static final int MOST_CURVES = 7;

    /** Positive values whose largest is this many times their least get a logarithmic axis. */
    private static final double WIDE_RANGE = 20;

    private SweepReport() {}

    /** Writes the page and its pictures for a sweep that has ended, in whichever way. */
    public static void write(Path folder, String title, SweepTable table, String status, String outcome)
            throws IOException {
        Page page = new Page(title + ", a sweep over " + table.key());
        page.banner(status, outcome);
        table.runs()
                .forEach(run -> run.summary()
                        .warnings()
                        .forEach(warning -> page.banner(
                                "warning", "warning at " + table.key() + " = " + run.value() + ", " + warning)));
        List<String> header = new ArrayList<>(List.of(table.key(), "nonlinear iterations a step"));
        header.addAll(1, table.columns());
        page.table(
                header,
                table.converged().stream().map(run -> row(run, table.columns())).toList());
        List<Picture> pictures = new ArrayList<>();
        table.columns().stream().limit(MOST_QUANTITIES).forEach(column -> pictures.add(quantity(table, column)));
        if (!table.converged().isEmpty()) {
            table.converged()
                    .get(0)
                    .profiles()
                    .forEach((name, first) -> pictures.add(profiles(table, new ProfileCharts(name, first))));
        }
        for (int i = 0; i < pictures.size(); i++) {
            AtomicFiles.write(
                    folder.resolve("sweep-" + (i + 1) + ".png"), pictures.get(i).png());
            page.figure(pictures.get(i), true);
        }
        page.heading("Runs");
        table.runs().forEach(run -> page.link(table.key() + " = " + run.value(), run.folder() + "/" + Report.FILE));
        AtomicFiles.write(folder.resolve(Report.FILE), page.finish());
    }

    private static List<String> row(SweepTable.Entry run, List<String> columns) {
        List<String> row = new ArrayList<>(List.of(run.value()));
        columns.forEach(column -> row.add(Report.text(value(run, column))));
        row.add(Report.text(run.summary().nonlinear().mean()));
        return row;
    }

    private static Picture quantity(SweepTable table, String column) {
        List<SweepTable.Entry> runs = table.converged();
        boolean numeric = runs.stream().allMatch(run -> SweepTable.isNumber(run.value()));
        double[] x = IntStream.range(0, runs.size())
                .mapToDouble(i -> numeric ? Double.parseDouble(runs.get(i).value()) : i + 1)
                .toArray();
        double[] y = runs.stream().mapToDouble(run -> value(run, column)).toArray();
        boolean logarithmic = numeric && spans(x, WIDE_RANGE);
        Axis across = new Axis(numeric ? table.key() : "row of " + table.key() + " in the table", logarithmic);
        return new LineChart(column, across, new Axis(column, spans(y, logarithmic ? 3 : WIDE_RANGE * WIDE_RANGE)))
                .markedLine(column, x, y)
                .draw();
    }

    private static Picture profiles(SweepTable table, ProfileCharts first) {
        List<SweepTable.Entry> runs = table.converged();
        String column = first.mainColumn();
        LineChart chart = first.emptyChart(Axis.linear(column));
        int curves = Math.min(MOST_CURVES, runs.size());
        for (int i = 0; i < curves; i++) {
            SweepTable.Entry run = runs.get(i * (runs.size() - 1) / Math.max(1, curves - 1));
            Map<String, double[]> columns = run.profiles().getOrDefault(first.name(), Map.of());
            if (columns.containsKey(column)) {
                new ProfileCharts(first.name(), columns)
                        .addTo(chart, table.key().replaceFirst(".*\\.", "") + " = " + run.value(), column);
            }
        }
        return chart.draw();
    }

    private static boolean spans(double[] values, double ratio) {
        DoubleSummaryStatistics range = DoubleStream.of(values).summaryStatistics();
        return range.getMin() > 0 && range.getMax() >= ratio * range.getMin();
    }

    private static double value(SweepTable.Entry run, String column) {
        return run.summary().quantities().getOrDefault(column, Double.NaN);
    }
}
