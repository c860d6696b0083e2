package org.rheoslab.flow.checkpoint;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/**
 * All that a run carries from one step to the next, as named arrays, and facts that say what they belong to. On several
 * processes each holds a piece of every array, and the methods that return arrays are collective.
 */
public final class Checkpoint {
    /** The group of {@link #notes} with the settings that a driver gave to {@code Simulation.Builder.settings}. */
    public static final String SETTINGS = "settings";

    /** The group of {@link #notes} with the value of each column at the time reached. */
    public static final String VALUES = "values";

    /** The array with the level of each cell of a locally refined or adapted mesh. It makes the checkpoint one of format 2. */
    public static final String LEVELS = "mesh levels";

    private final Communicator communicator;
    private final int steps;
    private final double time;
    private final SortedMap<String, String> facts;
    private final SortedMap<String, double[]> arrays;

    /**
     * Creates a checkpoint. The arrays are large and are not copied: leave them unchanged.
     *
     * @param communicator the processes that hold it
     * @param steps the number of steps done
     * @param time the time reached
     * @param facts what a run must have in common with this one to go on from it, such as its number of cells
     * @param arrays this process's pieces of the state; those of all ranks, end to end, are the arrays
     */
    public Checkpoint(
            Communicator communicator,
            int steps,
            double time,
            Map<String, String> facts,
            Map<String, double[]> arrays) {
        this.communicator = communicator;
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

    /** Returns a group of named texts, in order. It is empty if the checkpoint has no such group. */
    public Map<String, String> notes(String group) {
        return Notes.get(group, facts);
    }

    /** Returns a copy with a group of named texts, which must be the same on all ranks, in place of any it had. */
    public Checkpoint withNotes(String group, Map<String, String> notes) {
        SortedMap<String, String> more = new TreeMap<>(facts);
        Notes.put(group, notes, more);
        return new Checkpoint(communicator, steps, time, more, arrays);
    }

    /** Returns a copy with this process's piece of one more array, which is not copied. */
    public Checkpoint withArray(String name, double[] piece) {
        SortedMap<String, double[]> more = new TreeMap<>(arrays);
        more.put(name, piece);
        return new Checkpoint(communicator, steps, time, facts, more);
    }

    /** Returns whether there is an array of this name. */
    public boolean hasArray(String name) {
        return arrays.containsKey(name);
    }

    /** Returns the whole length of the named array, and refuses one that is missing. */
    public long length(String name) {
        return (long) communicator.sum(held(name).length);
    }

    /** Returns all of the named array, which must have the given length and be finite. */
    public double[] array(String name, int length) {
        requireLength(name, length);
        return finite(name, communicator.concatenate(held(name)));
    }

    /** Cuts the named array anew, into pieces of the lengths that the ranks give, and returns this process's. */
    public double[] piece(String name, int length) {
        double[] held = held(name);
        long[] from = communicator.starts(held.length);
        long[] to = communicator.starts(length);
        requireLength(name, to[communicator.size()]);
        double[] piece = new double[length];
        communicator.newExchange(overlaps(from, to), overlaps(to, from)).run(held, piece);
        return finite(name, piece);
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

    @Override
    public String toString() {
        return "Checkpoint[steps=" + steps + ", time=" + time + "]";
    }

    private double[] held(String name) {
        double[] values = arrays.get(name);
        if (values == null) {
            throw new InvalidInputException("the checkpoint has no \"" + name + "\"; resume the run that wrote it");
        }
        return values;
    }

    private void requireLength(String name, long expected) {
        long length = length(name);
        if (length != expected) {
            throw new InvalidInputException("the checkpoint's \"" + name + "\" has " + length + " entries, not "
                    + expected + "; resume the run that wrote it");
        }
    }

    private static double[] finite(String name, double[] values) {
        String role = "a value of the checkpoint's \"" + name + "\"";
        for (double value : values) {
            Require.finite(role, value);
        }
        return values;
    }

    /** Returns how much of this rank's piece in one cutting lies in each rank's piece in another. */
    private int[] overlaps(long[] own, long[] others) {
        int rank = communicator.rank();
        return IntStream.range(0, communicator.size())
                .map(other -> (int)
                        Math.max(0, Math.min(own[rank + 1], others[other + 1]) - Math.max(own[rank], others[other])))
                .toArray();
    }

    Communicator communicator() {
        return communicator;
    }

    SortedMap<String, String> facts() {
        return facts;
    }

    SortedMap<String, double[]> arrays() {
        return arrays;
    }
}
