package org.rheoslab.flow;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Distribution;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.timedg.MarchState;
import org.rheoslab.timedg.Slab;
import org.rheoslab.timedg.TimeStep;

/**
 * What a simulation puts into a checkpoint, under the names that {@code docs/checkpoints.md} lists.
 *
 * @param march the last slab and the step controller's state
 * @param tangentMemory the stress variable
 * @param states those of lumped terms
 * @param jumpReference the norm that adaptive steps measure jumps against
 * @param tally the sums so far
 */
record SavedRun(
        MarchState march, double[] tangentMemory, Map<String, double[]> states, double jumpReference, Tally tally) {
    private static final String STATES = "states";

    static SavedRun from(Checkpoint checkpoint, FlowSystem system, Schedule schedule) {
        if (checkpoint.time() < 0 || checkpoint.time() > schedule.end()) {
            throw new InvalidInputException("the checkpoint is at time " + checkpoint.time()
                    + ", outside this run from 0 to " + schedule.end() + "; give a later end, or start afresh");
        }
        try {
            return decode(checkpoint, system);
        } catch (InvalidInputException e) {
            throw inconsistent(e);
        }
    }

    static InvalidInputException inconsistent(InvalidInputException cause) {
        return new InvalidInputException(
                "the checkpoint is not consistent, so start afresh: " + cause.getMessage(), cause);
    }

    private static SavedRun decode(Checkpoint checkpoint, FlowSystem system) {
        double[] step = checkpoint.array("step", 2);
        double[] control = checkpoint.array("control", 4);
        Slab slab = new Slab(
                system.basis(),
                new TimeStep(step[0], step[1], checkpoint.time()),
                vector(checkpoint, "previous", system.space().distribution()),
                vector(checkpoint, "slab", system.vectors().distribution()));
        int memory = system.tangentMemory().length;
        boolean sameTangent = checkpoint.length("tangent")
                == (long) system.vectors().communicator().sum(memory);
        return new SavedRun(
                new MarchState(control[0], checkpoint.steps(), control[1], (int) control[2], slab),
                sameTangent ? checkpoint.piece("tangent", memory) : new double[memory],
                states(checkpoint),
                Require.nonNegative("the checkpoint's reference norm", control[3]),
                Tally.fromArray(checkpoint.array("totals", Tally.LENGTH)));
    }

    private static Map<String, double[]> states(Checkpoint checkpoint) {
        Map<String, double[]> states = new HashMap<>();
        try {
            checkpoint
                    .notes(STATES)
                    .forEach((name, text) -> states.put(
                            name,
                            Arrays.stream(text.split(" ", -1))
                                    .mapToDouble(number ->
                                            Require.finite("the state of " + name, Double.parseDouble(number)))
                                    .toArray()));
        } catch (NumberFormatException e) {
            throw new InvalidInputException("the state of a lumped term is no number", e);
        }
        return states;
    }

    private static double[] vector(Checkpoint checkpoint, String name, Distribution distribution) {
        return Arrays.copyOf(checkpoint.piece(name, distribution.owned()), distribution.size());
    }

    Checkpoint toCheckpoint(FlowSystem system, Map<String, String> facts) {
        Slab slab = march.slab();
        Communicator communicator = system.vectors().communicator();
        Map<String, double[]> arrays = new HashMap<>(Map.of(
                "step",
                new double[] {slab.step().start(), slab.step().length()},
                "control",
                new double[] {march.startTime(), march.nextLength(), march.stepsOverTolerance(), jumpReference},
                "totals",
                tally.toArray()));
        // Every rank knows these, and the first one holds them.
        arrays.replaceAll((name, values) -> communicator.rank() == 0 ? values : new double[0]);
        arrays.put("previous", Arrays.copyOf(slab.previous(), system.space().ownedSize()));
        arrays.put("slab", Arrays.copyOf(slab.values(), system.vectors().owned()));
        arrays.put("tangent", tangentMemory);
        Map<String, String> notes = new TreeMap<>();
        states.forEach((name, state) ->
                notes.put(name, Arrays.stream(state).mapToObj(Double::toString).collect(Collectors.joining(" "))));
        return new Checkpoint(communicator, march.steps(), march.time(), facts, arrays).withNotes(STATES, notes);
    }
}
