package org.rheoslab.cli.results;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.json.Json;
import org.rheoslab.core.text.AtomicFiles;
import org.rheoslab.flow.RunSummary;
import org.rheoslab.flow.result.ErrorEstimate;

/**
 * How a run ended, as {@code summary.json} tells it.
 *
 * @param run the library's totals
 * @param failure why the run failed, if it did
 * @param outputSeconds the wall time that this process spent on writing fields, rows and checkpoints
 * @param multigrid the cycles and set-ups of this process
 * @param profile where the solver spent its time in this process
 * @param settings every setting used
 * @param adaptation how the mesh has changed; empty if the run does not adapt
 * @param estimates the estimated errors of the columns
 */
public record Summary(
        RunSummary run,
        @Nullable String failure,
        double outputSeconds,
        Map<String, Object> multigrid,
        Map<String, Object> profile,
        Map<String, Object> settings,
        Map<String, Object> adaptation,
        Map<String, ErrorEstimate> estimates) {
    /** The name of the file. */
    public static final String FILE = "summary.json";

    /** Creates the summary of a run that neither adapts its mesh nor estimates errors. */
    public Summary(
            RunSummary run,
            @Nullable String failure,
            double outputSeconds,
            Map<String, Object> multigrid,
            Map<String, Object> profile,
            Map<String, Object> settings) {
        this(run, failure, outputSeconds, multigrid, profile, settings, Map.of(), Map.of());
    }

    /** Creates a summary with no reports of multigrid. */
    public Summary(
            RunSummary run,
            @Nullable String failure,
            double outputSeconds,
            Map<String, Object> profile,
            Map<String, Object> settings) {
        this(run, failure, outputSeconds, Map.of(), profile, settings);
    }

    /** Returns {@code converged}, {@code failed} or {@code stopped}. */
    public String status() {
        return failure != null ? "failed" : run.status().name().toLowerCase(Locale.ROOT);
    }

    /** Returns all but multigrid's reports, the profile and the settings, as nested maps. */
    public Map<String, Object> results() {
        Map<String, Object> results = new LinkedHashMap<>();
        results.put("status", status());
        if (failure != null) {
            results.put("reason", failure);
        }
        results.put(
                "warnings",
                run.warnings().stream()
                        .map(warning ->
                                Json.object(Map.entry("code", warning.code()), Map.entry("message", warning.message())))
                        .toList());
        results.putAll(Json.object(
                Map.entry("steps", run.steps()),
                Map.entry("time", run.time()),
                Map.entry("cells", run.cells()),
                Map.entry("dofs", run.dofs()),
                Map.entry("kernel", run.kernel()),
                Map.entry("threads", run.threads()),
                Map.entry("ranks", run.ranks()),
                Map.entry("nonlinear", counts(run.nonlinear())),
                Map.entry("linear", counts(run.linear())),
                Map.entry("cycles_per_step", run.cyclesPerStep()),
                Map.entry("retries", run.retries()),
                Map.entry("seconds", seconds()),
                Map.entry("quantities", run.quantities())));
        if (!estimates.isEmpty()) {
            results.put("estimates", estimated(ErrorEstimate::error));
        }
        if (estimates.values().stream().anyMatch(estimate -> Math.abs(estimate.regularization()) > 0)) {
            results.put("regularization_estimates", estimated(ErrorEstimate::regularization));
        }
        if (!adaptation.isEmpty()) {
            results.put("adaptation", adaptation);
        }
        run.errors()
                .ifPresent(errors -> results.put(
                        "errors",
                        Json.object(
                                Map.entry("natural_distance", errors.naturalDistance()),
                                Map.entry("divergence", errors.divergence()),
                                Map.entry("velocity", errors.velocity()),
                                Map.entry("pressure", errors.pressure()))));
        return results;
    }

    /** Returns the keys of a folder's file; none if that is missing or damaged. */
    public static Map<?, ?> read(Path folder) throws IOException {
        Path file = folder.resolve(FILE);
        try {
            return Files.isRegularFile(file)
                            && new Gson()
                                            .fromJson(
                                                    new String(Files.readAllBytes(file), StandardCharsets.UTF_8),
                                                    Object.class)
                                    instanceof Map<?, ?> keys
                    ? keys
                    : Map.of();
        } catch (JsonParseException damaged) {
            return Map.of();
        }
    }

    /** Writes the file of a run that has spent no time on a report. */
    public void writeTo(Path folder) throws IOException {
        writeTo(folder, 0);
    }

    /** Writes the file, with the wall time of the report and that of this process so far. */
    public void writeTo(Path folder, double reportSeconds) throws IOException {
        Map<String, Object> seconds = seconds();
        seconds.put("report", reportSeconds);
        seconds.put("total", ManagementFactory.getRuntimeMXBean().getUptime() / 1e3);
        Map<String, Object> all = results();
        all.put("seconds", seconds);
        all.put("multigrid", multigrid);
        all.put("profile", profile);
        all.put("settings", settings);
        AtomicFiles.write(folder.resolve(FILE), Json.of(all) + "\n");
    }

    private Map<String, Double> estimated(ToDoubleFunction<ErrorEstimate> part) {
        Map<String, Double> parts = new LinkedHashMap<>();
        estimates.forEach((column, estimate) -> {
            if (estimate.obstacle().isEmpty()) {
                parts.put(column, part.applyAsDouble(estimate));
            }
        });
        return parts;
    }

    private Map<String, Object> seconds() {
        return Json.object(
                Map.entry("setup", run.setupSeconds()),
                Map.entry("solve", run.solveSeconds()),
                Map.entry("output", outputSeconds));
    }

    private static Map<String, Object> counts(RunSummary.Iterations iterations) {
        return Json.object(Map.entry("mean", iterations.mean()), Map.entry("max", iterations.max()));
    }
}
