package org.rheoslab.flow;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.rheoslab.flow.checkpoint.Checkpoint;

/**
 * Notices a column whose error refinement does not reduce. The force on a lid with singular corners is one: it grows by the same
 * amount each time that the corners' cells are halved.
 */
final class Stagnation {
    static final int CYCLES = 5;

    private static final double LEAST_PROGRESS = 0.7;
    private static final String NOTES = "stagnation";

    /** By column and step, the errors since it last met the tolerance. */
    private final Map<String, NavigableMap<Integer, Double>> errors = new LinkedHashMap<>();

    /** Notes a column that meets the tolerance. */
    void met(String column) {
        errors.remove(column);
    }

    /** Notes the error of one that does not, in place of any from this step on, and returns whether it has stagnated. */
    boolean missed(String column, int step, double error) {
        NavigableMap<Integer, Double> earlier = errors.computeIfAbsent(column, unused -> new TreeMap<>());
        earlier.keySet().removeIf(other -> other >= step || other < step - CYCLES);
        boolean stagnates = earlier.size() == CYCLES
                && earlier.values().stream().allMatch(before -> error > LEAST_PROGRESS * before);
        earlier.put(step, error);
        return stagnates;
    }

    Checkpoint annotate(Checkpoint checkpoint) {
        Map<String, String> notes = new LinkedHashMap<>();
        errors.forEach((column, bySteps) -> notes.put(
                column,
                bySteps.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + entry.getValue())
                        .collect(Collectors.joining(" "))));
        return checkpoint.withNotes(NOTES, notes);
    }

    void restore(Checkpoint checkpoint) {
        errors.clear();
        checkpoint.notes(NOTES).forEach((column, text) -> {
            double[] pairs = Arrays.stream(text.split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            NavigableMap<Integer, Double> bySteps = new TreeMap<>();
            for (int i = 0; i + 1 < pairs.length; i += 2) {
                bySteps.put((int) pairs[i], pairs[i + 1]);
            }
            errors.put(column, bySteps);
        });
    }
}
