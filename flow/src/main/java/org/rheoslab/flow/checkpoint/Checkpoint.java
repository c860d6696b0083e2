package org.rheoslab.flow.checkpoint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/** All that a run carries from one step to the next, as named arrays, and facts that say what they belong to. */
public final class Checkpoint {
    private final int steps;
    private final double time;
    private final SortedMap<String, String> facts;
    private final SortedMap<String, double[]> arrays;

    /**
     * Creates a checkpoint. The arrays are large and are not copied: leave them unchanged.
     *
     * @param steps the number of steps done
     * @param time the time reached
     * @param facts what a run must have in common with this one to go on from it, such as its number of cells
     * @param arrays the state
     */
    public Checkpoint(int steps, double time, Map<String, String> facts, Map<String, double[]> arrays) {
        this.steps = Require.atLeast("the checkpoint's number of steps", steps, 0);
        this.time = Require.finite("the checkpoint's time", time);
        this.facts = Collections.unmodifiableSortedMap(new TreeMap<>(facts));
        this.arrays = Collections.unmodifiableSortedMap(new TreeMap<>(arrays));
    }

    /** Returns the number of steps done. */
    public int steps() {
        return steps;
    }

    /** Returns the time reached. */
    public double time() {
        return time;
    }

    /** Returns a copy of the named array, and refuses one that is missing or not finite. */
    public double[] array(String name) {
        double[] values = arrays.get(name);
        if (values == null) {
            throw new InvalidInputException("the checkpoint has no \"" + name + "\"; resume the run that wrote it");
        }
        String role = "a value of the checkpoint's \"" + name + "\"";
        for (double value : values) {
            Require.finite(role, value);
        }
        return values.clone();
    }

    /** Returns a copy of the named array, which must have the given length. */
    public double[] array(String name, int length) {
        return Require.length("the checkpoint's \"" + name + "\"", array(name), length);
    }

    /** Refuses, with each difference, a run whose facts are not those of this checkpoint. */
    public void requireFacts(Map<String, String> factsOfRun) {
        List<String> differences = new ArrayList<>();
        new TreeMap<>(factsOfRun).forEach((name, value) -> {
            if (!value.equals(facts.get(name))) {
                differences.add(
                        name + ": " + facts.getOrDefault(name, "none") + " in the checkpoint, " + value + " now");
            }
        });
        if (!differences.isEmpty()) {
            throw new InvalidInputException("the checkpoint belongs to another run (" + String.join("; ", differences)
                    + "); go back to its mesh and element, or start afresh");
        }
    }

    SortedMap<String, String> facts() {
        return facts;
    }

    SortedMap<String, double[]> arrays() {
        return arrays;
    }
}
