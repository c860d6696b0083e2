package org.rheoslab.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.results.History;
import org.rheoslab.cli.results.Summary;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.checkpoint.Checkpoint;

/**
 * Gives a simulation the keys of its case to compare on resuming. A checkpoint of version 0.1.0 has none, so there they
 * come from the summary and the history beside it.
 */
public final class ResumedCase {
    /** These change no result, or are compared by the simulation itself. */
    private static final Pattern NOT_COMPARED =
            Pattern.compile("case|mesh\\.file|output(\\..*)?|(quantity|profile)(\\..*)?|time\\.end|end|steps");

    /** The other choices of the solver are the program's, and differ between its versions. */
    private static final Pattern OF_THE_PROGRAM = Pattern.compile(
            "solver\\.(?!(cip|dirichlet|penalty|normal_penalty|tangent|sigma_max|[ra]tol|max_iterations)$).*");

    /** A history may have been rounded by a spreadsheet. */
    private static final double VALUE_TOLERANCE = 1e-2;

    /** A column this far below the largest may hold nothing but round-off. */
    private static final double NOISE = 1e-7;

    private ResumedCase() {}

    /** Returns the settings whose change a resumed run lists, by their dotted keys. */
    public static Map<String, String> compared(Map<?, ?> settings) {
        Map<String, String> keys = flat(settings);
        keys.keySet().removeIf(NOT_COMPARED.asMatchPredicate());
        return keys;
    }

    /** Restores a checkpoint of the plan's folder. Collective. */
    static void restore(Simulation simulation, Checkpoint checkpoint, Plan plan) throws IOException {
        if (!checkpoint.notes(Checkpoint.SETTINGS).isEmpty()) {
            requireSameColumns(checkpoint.notes(Checkpoint.VALUES).keySet(), simulation, plan.folder());
            simulation.restore(checkpoint);
            return;
        }
        Map<String, Double> row = History.savedValues(plan.folder(), simulation.columns(), checkpoint.steps());
        Map<String, String> values = new LinkedHashMap<>();
        row.forEach((column, value) -> values.put(column, value.toString()));
        Checkpoint noted = checkpoint.withNotes(Checkpoint.VALUES, values);
        Map<?, ?> earlier = settingsOfSummary(plan.folder());
        if (earlier == null) {
            if (!row.isEmpty()) {
                requireSameColumns(row.keySet(), simulation, plan.folder());
            }
            simulation.restore(noted);
            requireSameValues(row, simulation.summary().quantities(), plan.folder());
        } else {
            requireSameQuantities(flat(earlier), flat(plan.settings()));
            Map<String, String> keys = compared(earlier);
            keys.keySet().removeIf(OF_THE_PROGRAM.asMatchPredicate());
            compared(plan.settings()).forEach((key, value) -> {
                if (OF_THE_PROGRAM.matcher(key).matches()) {
                    keys.put(key, value);
                }
            });
            simulation.restore(noted.withNotes(Checkpoint.SETTINGS, keys));
        }
    }

    /** A later version's summary, which lists warnings, is that of a resume and need not be the checkpoint's. */
    private static @Nullable Map<?, ?> settingsOfSummary(Path folder) throws IOException {
        Map<?, ?> keys = Summary.read(folder);
        return !keys.containsKey("warnings") && keys.get("settings") instanceof Map<?, ?> settings ? settings : null;
    }

    private static void requireSameColumns(Set<String> before, Simulation simulation, Path folder) {
        Path history = folder.resolve(History.STEPS_FILE);
        if (!List.copyOf(before).equals(simulation.columns()) && Files.exists(history)) {
            throw new InvalidInputException(history + " has the quantities " + before + ", and this case has "
                    + simulation.columns() + "; resume with the same ones, or move the file away");
        }
    }

    private static void requireSameQuantities(Map<String, String> before, Map<String, String> now) {
        Set<String> keys = new TreeSet<>(before.keySet());
        keys.addAll(now.keySet());
        for (String key : keys) {
            String unset = key.endsWith(".scale") ? "1" : "none";
            String from = before.getOrDefault(key, unset);
            String to = now.getOrDefault(key, unset);
            if (key.startsWith("quantity.") && !from.equals(to)) {
                throw new InvalidInputException("a column would change its meaning, with " + key + " from " + from
                        + " to " + to + "; go back to the checkpoint's quantity, or start afresh");
            }
        }
    }

    private static void requireSameValues(Map<String, Double> before, Map<String, Double> now, Path folder) {
        double largest = before.values().stream().mapToDouble(Math::abs).max().orElse(0);
        now.forEach((column, value) -> {
            double saved = before.getOrDefault(column, value);
            if (Math.abs(value - saved) > VALUE_TOLERANCE * Math.abs(saved) + NOISE * largest) {
                throw new InvalidInputException(
                        "the column \"" + column + "\" would change its meaning: the history in "
                                + folder + " has " + saved + " where this case measures " + value
                                + "; go back to the checkpoint's case, or start afresh");
            }
        });
    }

    private static Map<String, String> flat(Map<?, ?> settings) {
        Map<String, String> keys = new LinkedHashMap<>();
        settings.forEach((name, value) -> add(String.valueOf(name), value, keys));
        return keys;
    }

    private static void add(String key, @Nullable Object value, Map<String, String> keys) {
        if (value instanceof Map<?, ?> map) {
            map.forEach((name, inner) -> add(key + "." + name, inner, keys));
        } else if (value instanceof List<?> list && list.stream().anyMatch(Map.class::isInstance)) {
            for (int i = 0; i < list.size(); i++) {
                add(key + "." + i, list.get(i), keys);
            }
        } else if (value != null) {
            keys.put(key, text(value));
        }
    }

    /** Gives 1 and 1.0 the same text. */
    private static String text(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(ResumedCase::text).collect(Collectors.joining(", ", "[", "]"));
        } else if (value instanceof Number number) {
            return Double.toString(number.doubleValue())
                    .replaceFirst("\\.0($|(?=E))", "")
                    .replace('E', 'e');
        }
        return Objects.toString(value);
    }
}
