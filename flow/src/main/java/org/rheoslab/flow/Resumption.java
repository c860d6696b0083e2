package org.rheoslab.flow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.flow.adapt.Adaptation;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.Quantity;

/**
 * Notes a simulation's settings in its checkpoints, and finds what has changed when it goes on from one. The groups of
 * notes are those that {@code docs/checkpoints.md} lists.
 */
final class Resumption {
    private static final String EQUATIONS = "equations";
    private static final String FACES = "faces";
    private static final String METHOD = "method";
    private static final String COLUMNS = "columns";
    private static final String WARNINGS = "warnings";
    private static final String END = "time.end";
    private static final List<String> GROUPS =
            List.of(EQUATIONS, FACES, METHOD, COLUMNS, WARNINGS, Checkpoint.SETTINGS, Checkpoint.VALUES);

    /** A relative residual above this, and far above the solver's tolerance, is not put down to round-off. */
    private static final double LEAST_MISFIT = 1e-6;

    private static final double MISFIT_OVER_TOLERANCE = 100;

    private final Schedule schedule;
    private final Discretization discretization;
    private final RunDescription description;
    private final Map<String, Setting> method;
    private final Map<String, Setting> columns;
    private final Map<String, String> driverSettings;
    private final double tolerance;
    private final Map<String, Map<String, String>> ownNotes = new LinkedHashMap<>();
    private final Map<String, Map<String, String>> restoredNotes = new LinkedHashMap<>();
    private List<String> changes = List.of();
    private List<String> warnings = List.of();
    private boolean outdated;

    Resumption(
            FlowProblem problem,
            Schedule schedule,
            Discretization discretization,
            FlowSystem system,
            List<Quantity> quantities,
            @Nullable Adaptation adaptation,
            Map<String, String> driverSettings) {
        this.schedule = schedule;
        this.discretization = discretization;
        this.driverSettings = driverSettings;
        description = new RunDescription(problem, system.space());
        method = RunDescription.method(schedule, system.settings());
        if (adaptation != null) {
            method.putAll(RunDescription.adaptation(adaptation, schedule));
        }
        columns = RunDescription.columns(quantities, problem);
        tolerance = system.settings().newton().relativeTolerance();
    }

    /** Returns whether the state was restored from other equations, and no step has been solved since. */
    boolean isOutdated() {
        return outdated;
    }

    List<String> changes() {
        return changes;
    }

    List<Warning> warnings() {
        return warnings.stream()
                .map(message -> new Warning(Warning.SETTINGS_CHANGED, message))
                .toList();
    }

    void stepEnded() {
        outdated = false;
        restoredNotes.clear();
    }

    /** Adds the settings that made the state: until a step has been solved, those of the restored checkpoint. */
    Checkpoint annotate(Checkpoint bare, Map<String, Double> values) {
        Checkpoint noted = bare;
        for (Map.Entry<String, Map<String, String>> group :
                (restoredNotes.isEmpty() ? notes(values) : restoredNotes).entrySet()) {
            noted = noted.withNotes(group.getKey(), group.getValue());
        }
        return noted;
    }

    /**
     * Compares a checkpoint's settings with the present ones. A refusal changes nothing.
     *
     * @param misfit gives the saved step's residual in the present equations, relative to that of a fluid at rest
     */
    void compare(Checkpoint checkpoint, DoubleSupplier misfit) {
        boolean described = !checkpoint.notes(EQUATIONS).isEmpty();
        Map<String, String> ofDriver = checkpoint.notes(Checkpoint.SETTINGS).isEmpty() || driverSettings.isEmpty()
                ? Map.of()
                : differences(checkpoint, Checkpoint.SETTINGS, mapValues(driverSettings, Setting::of));
        Map<String, String> found = new LinkedHashMap<>(ofDriver);
        boolean otherEquations = !ofDriver.isEmpty();
        double end = number(checkpoint.notes(METHOD).get(END), schedule.end());
        if (described) {
            requireSameMeaning(checkpoint);
            Map<String, String> own = differences(checkpoint, EQUATIONS, description.equations(discretization, end));
            otherEquations |= !own.isEmpty();
            own.putAll(differences(checkpoint, METHOD, withEnd(end)));
            own.keySet().removeIf(name -> ofDriver.keySet().stream().anyMatch(key -> covers(name, key)));
            found.putAll(own);
            differences(checkpoint, COLUMNS, columns)
                    .keySet()
                    .forEach(column ->
                            found.put("the column " + column, columns.containsKey(column) ? "added" : "removed"));
        }
        List<String> listed = new ArrayList<>();
        found.forEach((name, change) -> listed.add(name + " " + change));
        // Samples can miss a change, and a checkpoint may have none. A steady flow costs little to solve again.
        if (!otherEquations && checkpoint.steps() > 0 && (!described || schedule.isSteady())) {
            double residual = misfit.getAsDouble();
            double bound = MISFIT_OVER_TOLERANCE * tolerance;
            boolean foreign = !(residual <= Math.max(LEAST_MISFIT, bound));
            otherEquations = foreign || (schedule.isSteady() && !described && residual > bound);
            if (foreign && !described) {
                listed.add(String.format(
                        Locale.ROOT,
                        "the fluid, the data or the discretisation changed (the checkpoint does not say which, but"
                                + " its flow leaves a relative residual of %.1e)",
                        residual));
            }
        }
        outdated = otherEquations || (schedule.isSteady() && !listed.isEmpty());
        adopt(checkpoint, listed, end);
    }

    /** Returns the values that the restored checkpoint has for the present columns. */
    Map<String, Double> savedValues() {
        Map<String, String> saved = restoredNotes.getOrDefault(Checkpoint.VALUES, Map.of());
        Map<String, Double> values = new LinkedHashMap<>();
        columns.keySet().stream()
                .filter(saved::containsKey)
                .forEach(column -> values.put(column, number(saved.get(column), Double.NaN)));
        return values;
    }

    /** A later end changes no result, so it is listed but is no reason for a warning. */
    private void adopt(Checkpoint checkpoint, List<String> listed, double end) {
        GROUPS.forEach(group -> restoredNotes.put(group, checkpoint.notes(group)));
        boolean warns = !listed.isEmpty();
        if (end != schedule.end()) {
            listed.add(END + " from " + end + " to " + schedule.end());
        }
        changes = List.copyOf(listed);
        warnings = new ArrayList<>(checkpoint.notes(WARNINGS).values());
        if (warns) {
            warnings.add(message(checkpoint));
        }
    }

    private String message(Checkpoint checkpoint) {
        String list = "with other settings: " + String.join("; ", changes) + ". ";
        if (schedule.isSteady()) {
            return "the run was resumed " + list + "The saved flow serves only as the first guess.";
        }
        return String.format(
                Locale.ROOT,
                "the run was resumed after step %d, at time %.6g, %s%s",
                checkpoint.steps(),
                checkpoint.time(),
                list,
                checkpoint.time() < schedule.end()
                        ? "Results up to then are those of the earlier settings; start afresh to have the new ones"
                                + " throughout."
                        : "It had reached its end, so all results are those of the earlier settings; give a later"
                                + " end, or start afresh.");
    }

    private Map<String, Map<String, String>> notes(Map<String, Double> values) {
        if (ownNotes.isEmpty()) {
            ownNotes.put(EQUATIONS, mapValues(description.equations(discretization, schedule.end()), Setting::encode));
            ownNotes.put(FACES, mapValues(description.faces(), Setting::encode));
            ownNotes.put(METHOD, mapValues(withEnd(schedule.end()), Setting::encode));
            ownNotes.put(COLUMNS, mapValues(columns, Setting::encode));
            ownNotes.put(Checkpoint.SETTINGS, driverSettings);
        }
        Map<String, String> lasting = new LinkedHashMap<>();
        // A steady flow that was solved again owes nothing to the earlier settings.
        if (!schedule.isSteady()) {
            warnings.forEach(message -> lasting.put(Integer.toString(lasting.size() + 1), message));
        }
        ownNotes.put(WARNINGS, lasting);
        ownNotes.put(Checkpoint.VALUES, mapValues(values, Object::toString));
        return ownNotes;
    }

    private Map<String, Setting> withEnd(double end) {
        Map<String, Setting> settings = new LinkedHashMap<>(method);
        settings.put(END, Setting.of(end));
        return settings;
    }

    private void requireSameMeaning(Checkpoint checkpoint) {
        Map<String, Setting> faces = description.faces();
        for (String name : differences(checkpoint, FACES, faces).keySet()) {
            if (faces.containsKey(name) && checkpoint.notes(FACES).containsKey(name)) {
                throw new InvalidInputException("the checkpoint belongs to another run (its boundary \"" + name
                        + "\" has other faces, or is periodic in only one of the two); go back to its mesh, or start"
                        + " afresh");
            }
        }
        differences(checkpoint, COLUMNS, columns).forEach((column, change) -> {
            if (columns.containsKey(column) && checkpoint.notes(COLUMNS).containsKey(column)) {
                throw new InvalidInputException("the column \"" + column + "\" would change its meaning, " + change
                        + "; go back to the checkpoint's quantity, or start afresh");
            }
        });
    }

    /** Returns, by name, how each setting of a group differs from the checkpoint's. */
    private static Map<String, String> differences(Checkpoint checkpoint, String group, Map<String, Setting> now) {
        Map<String, String> saved = checkpoint.notes(group);
        Set<String> names = new LinkedHashSet<>(saved.keySet());
        names.addAll(now.keySet());
        Map<String, String> differences = new LinkedHashMap<>();
        for (String name : names) {
            String note = saved.get(name);
            Setting before = note == null ? null : Setting.decode(note);
            Setting after = now.get(name);
            if (before == null || after == null || !before.matches(after)) {
                differences.put(name, change(before, after));
            }
        }
        return differences;
    }

    private static String change(@Nullable Setting before, @Nullable Setting after) {
        String from = before == null ? "none" : before.text();
        String to = after == null ? "none" : after.text();
        return from.isEmpty() || to.isEmpty() || from.equals(to) ? "changed" : "from " + from + " to " + to;
    }

    /** Returns whether a driver's key names the same setting as the library's name, or a part of it. */
    private static boolean covers(String name, String key) {
        return key.equals(name) || (key.startsWith(name + ".") && !key.equals("fluid.density"));
    }

    private static double number(@Nullable String text, double otherwise) {
        try {
            return text == null ? otherwise : Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return otherwise;
        }
    }

    private static <A, B> Map<String, B> mapValues(Map<String, A> map, Function<A, B> function) {
        Map<String, B> mapped = new LinkedHashMap<>();
        map.forEach((name, value) -> mapped.put(name, function.apply(value)));
        return mapped;
    }
}
