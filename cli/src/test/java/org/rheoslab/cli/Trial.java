package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.rheoslab.cli.casefile.CaseFile;
import org.rheoslab.cli.chart.Axis;
import org.rheoslab.cli.chart.LineChart;
import org.rheoslab.flow.Simulation;
import org.rheoslab.testing.ThreadRanks;

/**
 * Holds one case of {@code cases/} against its references, and fails on closing if it missed any.
 *
 * <p>In a build a long case is solved coarser. {@code benchmarks/validate} sets the property {@value #FOLDER}: then the
 * case is solved in full into that folder, and its chart and its picture for the gallery are written into {@code docs/}.
 */
final class Trial implements AutoCloseable {
    static final String FOLDER = "rheoslab.validation";
    static final boolean FULL = System.getProperty(FOLDER) != null;

    private static final String START = System.getProperty(FOLDER + ".start", "--overwrite");
    private static final int MOST_MARKERS = 30;

    private final String name;
    private final Path file;
    private final Path folder;
    private final List<String> allowedWarnings = new ArrayList<>();
    private final List<String> rows = new ArrayList<>();
    private final List<String> misses = new ArrayList<>();
    private final Map<String, Results> runs = new HashMap<>();
    private LineChart chart;

    Trial(String caseName, Path scratch) {
        name = caseName.replace('/', '-');
        file = Inputs.inCheckout("cases/" + caseName + ".toml");
        folder = (FULL ? Path.of(System.getProperty(FOLDER)) : scratch).resolve(name);
    }

    /** Chooses between what the documented figures take and what a build takes. */
    static <T> T size(T full, T coarse) {
        return FULL ? full : coarse;
    }

    /** Accepts a warning from here on. Any other is a miss. */
    void allow(String warning) {
        allowedWarnings.add(warning);
    }

    /** Solves the case with some assignments between spaces, unless this trial has done so. */
    Results solve(String assignments) throws IOException {
        if (runs.containsKey(assignments)) {
            return runs.get(assignments);
        }
        Path out = folder.resolve("run-" + assignments.replaceAll("[^\\w.=]+", "_"));
        Object[] flags = size(new Object[] {START}, new Object[] {"--no-report", "--output-every", 0});
        Invocation.of("run", file, "--out", out, "--threads", 1, flags, Invocation.set(assignments))
                .succeeded();
        Results results = new Results(out);
        runs.put(assignments, results);
        List<String> warnings = results.warnings();
        rows.add("| `%s` | %s cells | %s steps | %s |"
                .formatted(assignments, results.summary("cells"), results.summary("steps"), warnings));
        if (!allowedWarnings.containsAll(warnings)) {
            misses.add(assignments + " warns: " + results.summary("warnings"));
        }
        return results;
    }

    /** Does the same, and in a build requires that two ranks find the same quantities. */
    Results solveOnOneAndTwoRanks(String assignments) throws IOException, InterruptedException, ExecutionException {
        Results one = solve(assignments);
        if (FULL) {
            return one;
        }
        List<String> keys =
                Stream.of(assignments.split(" ")).filter(key -> !key.isEmpty()).toList();
        Map<String, Double> two = ThreadRanks.run(2, world -> {
            try (Simulation simulation = CaseFile.read(file, keys, Assertions::fail)
                    .simulation()
                    .communicator(world)
                    .threads(1)
                    .build()) {
                return simulation.run().quantities();
            }
        });
        for (Map.Entry<String, Double> column : two.entrySet()) {
            double value = one.quantity(column.getKey());
            assertEquals(value, column.getValue(), 1e-6 * Math.max(1, Math.abs(value)), column.getKey());
        }
        return one;
    }

    /** Returns a quantity against the values of a key. */
    Curve sweep(String key, List<Double> values, String assignments, String quantity) throws IOException {
        double[] found = new double[values.size()];
        for (int i = 0; i < found.length; i++) {
            found[i] = solve((key + "=" + values.get(i) + " " + assignments).strip())
                    .quantity(quantity);
        }
        return Curve.sorted(values.stream().mapToDouble(Double::doubleValue).toArray(), found);
    }

    /** Requires a magnitude below a bound, of a quantity that is exactly zero. */
    void compareWithZero(String quantity, double computed, double bound) {
        judge(quantity, String.format(Locale.ROOT, "%.2g | 0", computed), Math.abs(computed), bound);
    }

    /** Requires a relative error below a bound. */
    void compare(String quantity, double computed, double reference, double bound) {
        judge(
                quantity,
                String.format(Locale.ROOT, "%.8g | %.8g", computed, reference),
                Math.abs(computed / reference - 1),
                bound);
    }

    /** Requires a {@linkplain Curve#distanceTo distance} below a bound, and draws both curves. */
    void compare(String quantity, Curve computed, String source, Curve reference, double bound) {
        judge(quantity, "| " + source, computed.distanceTo(reference), bound);
        plot("computed " + quantity, computed);
        mark(source, reference);
    }

    void compareWithExact(String quantity, Curve computed, DoubleUnaryOperator exact, double bound) {
        compare(quantity, computed, "exact", computed.with(exact), bound);
    }

    void chart(String across, String up) {
        chart(Axis.linear(across), Axis.linear(up));
    }

    void chart(Axis across, Axis up) {
        chart = new LineChart(name, across, up);
    }

    void plot(String label, Curve curve) {
        chart.line(label, curve.x(), curve.y());
    }

    void mark(String label, Curve curve) {
        Curve shown = curve.thinnedTo(MOST_MARKERS);
        chart.markers(label, shown.x(), shown.y());
    }

    /** Solves the case with each of a series of assignments, charts a quantity's error, and returns the last run. */
    Results converge(String quantity, double reference, List<String> series) throws IOException {
        double[] unknowns = new double[series.size()];
        double[] errors = new double[series.size()];
        Results run = null;
        for (int i = 0; i < unknowns.length; i++) {
            run = solve(series.get(i));
            unknowns[i] = run.summary("dofs").getAsDouble();
            errors[i] = Math.abs(run.quantity(quantity) / reference - 1);
        }
        chart(Axis.log("unknowns"), Axis.log("relative error of " + quantity));
        chart.markedLine(quantity, unknowns, errors);
        return run;
    }

    /** Puts a picture of a run's report into the gallery. */
    void exhibit(Results run, String picture) throws IOException {
        if (FULL) {
            SmallPng.write(Files.readAllBytes(run.folder().resolve(picture + ".png")), inDocs("gallery"));
        }
    }

    @Override
    public void close() throws IOException {
        if (FULL) {
            Files.write(Files.createDirectories(folder).resolve("figures.md"), rows);
            if (chart != null) {
                SmallPng.write(chart.draw().png(), inDocs("validation"));
            }
        }
        System.out.println(name + "\n" + String.join("\n", rows));
        assertTrue(misses.isEmpty(), () -> name + ": " + String.join("; ", misses));
    }

    private void judge(String quantity, String values, double error, double bound) {
        String row = String.format(Locale.ROOT, "| %s | %s | %.1e |", quantity, values, error);
        rows.add(row);
        if (!(error <= bound)) {
            misses.add(row + " is above " + bound);
        }
    }

    private Path inDocs(String page) {
        return Inputs.inCheckout("docs/" + page + "/" + name + ".png");
    }
}
