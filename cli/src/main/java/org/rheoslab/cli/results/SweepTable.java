package org.rheoslab.cli.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.rheoslab.cli.json.Json;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.text.TextFiles;
import org.rheoslab.flow.RunSummary;

/**
 * The runs of a sweep so far, and {@code sweep.csv}, which has a row for each that has converged.
 *
 * @param key the key that is swept
 * @param runs in order; only the last may have stopped or failed
 */
public record SweepTable(String key, List<Entry> runs) {
    /** The name of the file. */
    public static final String FILE = "sweep.csv";

    static final Pattern FOLDER_NAME = Pattern.compile("\\d{2,}-[\\w.+-]*=[\\w.+-]+");

    private static final int MOST_BYTES = 1 << 26;
    private static final int LONGEST_PART = 40;

    /**
     * The run of one value.
     *
     * @param value as it was given
     * @param folder the name of its folder within the sweep's
     * @param summary its totals
     * @param profiles the columns of each of its profiles
     */
    public record Entry(String value, String folder, RunSummary summary, Map<String, Map<String, double[]>> profiles) {}

    /** Returns the name of the next run's folder, as in {@code 02-Re=400}. */
    public String nextFolder(String value) {
        return (runs.size() < 9 ? "0" : "") + (runs.size() + 1) + "-" + plain(key.replaceFirst(".*\\.", "")) + "="
                + plain(value);
    }

    /** Returns the runs that have converged. */
    public List<Entry> converged() {
        return runs.stream()
                .filter(run -> run.summary().status() == RunSummary.Status.CONVERGED)
                .toList();
    }

    /** Returns the columns of the quantities. */
    public List<String> columns() {
        return converged().stream()
                .flatMap(run -> run.summary().quantities().keySet().stream())
                .distinct()
                .toList();
    }

    /** Refuses a folder that holds other results than those of a sweep over this key. */
    public void requireOwn(ResultFolder folder) throws IOException {
        Path file = folder.path().resolve(FILE);
        if (!Files.exists(file)) {
            folder.requireNoResults(
                    "give another --out, or --overwrite to replace them, or leave out --sweep to resume that run");
            return;
        }
        String header = TextFiles.read(file, MOST_BYTES).lines().findFirst().orElse("");
        String bare = key.replace("\"", "").replaceFirst("^constants\\.", "");
        // A spreadsheet may have saved the table with quotes or semicolons.
        String first = header.replace("\"", "").split("[,;\t]", -1)[0];
        if (!first.replaceFirst("^constants\\.", "").equals(bare)) {
            throw new InvalidInputException(file + " is not of a sweep over " + key
                    + "; resume with its own key, or give another --out, or --overwrite to replace it");
        }
    }

    /** Writes the table. */
    public void writeTo(Path folder) throws IOException {
        List<String> header = new ArrayList<>(columns());
        header.add(0, header.contains(key) ? "constants." + key : key);
        List<List<?>> rows = new ArrayList<>(List.of(header));
        for (Entry run : converged()) {
            List<Object> row =
                    new ArrayList<>(List.of(isNumber(run.value()) ? Double.valueOf(run.value()) : run.value()));
            columns().forEach(column -> row.add(run.summary().quantities().getOrDefault(column, Double.NaN)));
            rows.add(row);
        }
        StepTable.writeWhole(folder.resolve(FILE), rows);
    }

    /** Returns the warnings of all runs, each with its value, and then the runs, as {@code summary.json} has them. */
    public Map<String, Object> toJson() {
        List<Map<String, Object>> warnings = new ArrayList<>();
        List<Map<String, Object>> listed = new ArrayList<>();
        for (Entry run : runs) {
            run.summary()
                    .warnings()
                    .forEach(warning -> warnings.add(Json.object(
                            Map.entry("code", warning.code()),
                            Map.entry("message", "at " + key + " = " + run.value() + ", " + warning.message()))));
            listed.add(Json.object(
                    Map.entry("value", run.value()),
                    Map.entry("folder", run.folder()),
                    Map.entry("status", run.summary().status().name().toLowerCase(Locale.ROOT)),
                    Map.entry("quantities", run.summary().quantities())));
        }
        List<Entry> done = converged();
        return Json.object(
                Map.entry("warnings", warnings),
                Map.entry(
                        "quantities",
                        done.isEmpty()
                                ? Map.of()
                                : done.get(done.size() - 1).summary().quantities()),
                Map.entry("sweep", Json.object(Map.entry("key", key), Map.entry("runs", listed))));
    }

    /** Returns whether a value is a plain number. */
    public static boolean isNumber(String value) {
        return value.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    }

    private static String plain(String text) {
        String safe = text.replaceAll("[^\\w.+-]+", "_").replaceFirst("\\.$", "_");
        return safe.substring(0, Math.min(safe.length(), LONGEST_PART));
    }
}
