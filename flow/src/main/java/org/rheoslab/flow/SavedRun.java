package org.rheoslab.flow;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Distribution;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;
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
    private static final double SHAPE_TOLERANCE = 1e-10;
    /** Seeds that lie close together would give nearly the same weights. */
    private static final long SEED_STRIDE = 0x9E3779B97F4A7C15L;

    static SavedRun from(Checkpoint checkpoint, FlowSystem system, Schedule schedule) {
        checkpoint.requireFacts(facts(system, schedule));
        requireShape(checkpoint, system.space().mesh());
        if (checkpoint.time() < 0 || checkpoint.time() > schedule.end()) {
            throw new InvalidInputException("the checkpoint is at time " + checkpoint.time()
                    + ", outside this run from 0 to " + schedule.end() + "; give a later end, or start afresh");
        }
        try {
            return decode(checkpoint, system);
        } catch (InvalidInputException e) {
            throw new InvalidInputException("the checkpoint is not consistent, so start afresh: " + e.getMessage(), e);
        }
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

    Checkpoint toCheckpoint(FlowSystem system, Schedule schedule) {
        Slab slab = march.slab();
        Communicator communicator = system.vectors().communicator();
        Map<String, double[]> arrays = new HashMap<>(Map.of(
                "shape",
                shape(system.space().mesh()),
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
        return new Checkpoint(communicator, march.steps(), march.time(), facts(system, schedule), arrays)
                .withNotes(STATES, notes);
    }

    private static Map<String, String> facts(FlowSystem system, Schedule schedule) {
        Space space = system.space();
        return Map.of(
                "dimension", dimension(space),
                "cells", Integer.toString(space.mesh().partition().globalCellCount()),
                "connectivity", connectivity(space.mesh().unrefined()),
                "space degree", Integer.toString(space.element().degree()),
                "pressure", space.element().pressure().name().toLowerCase(Locale.ROOT),
                "time degree",
                        schedule.isSteady()
                                ? "steady"
                                : Integer.toString(system.basis().degree()));
    }

    private static String dimension(Space space) {
        return space.mesh().dimension()
                + switch (space.mesh().symmetry()) {
                    case NONE -> "";
                    case AXIAL -> ", axisymmetric";
                    case AXIAL_WITH_SWIRL -> ", axisymmetric with swirl";
                }
                + (space.element().scalars() > 0 ? ", with a temperature" : "");
    }

    private static String connectivity(Mesh mesh) {
        int[] vertices = mesh.nodeNumbers(2);
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES);
        CRC32C checksum = new CRC32C();
        for (int vertex : vertices) {
            checksum.update(bytes.putInt(0, vertex).array());
        }
        return Long.toHexString(checksum.getValue());
    }

    /**
     * Returns a weighted sum of the nodes' coordinates along each axis, and then the sum of the terms' sizes. A checksum
     * would not do, since a curved wall's nodes may differ in the last bit between machines.
     */
    private static double[] shape(Mesh mesh) {
        int dimension = mesh.dimension();
        double[] nodes = new double[(int) Math.pow(3, dimension) * dimension];
        double[] sums = new double[dimension + 1];
        for (int cell = 0; cell < mesh.ownedCellCount(); cell++) {
            Random weights = new Random(SEED_STRIDE * mesh.partition().globalCell(cell));
            mesh.nodePositions(cell, 2, nodes);
            for (int i = 0; i < nodes.length; i++) {
                double term = weights.nextFloat() * nodes[i];
                sums[i % dimension] += term;
                sums[dimension] += Math.abs(term);
            }
        }
        mesh.partition().communicator().sum(sums, sums.length);
        return sums;
    }

    private static void requireShape(Checkpoint checkpoint, Mesh mesh) {
        double[] now = shape(mesh);
        double[] saved = checkpoint.array("shape", now.length);
        for (int i = 0; i < now.length; i++) {
            if (Math.abs(now[i] - saved[i]) > SHAPE_TOLERANCE * now[mesh.dimension()]) {
                throw new InvalidInputException(
                        "the checkpoint belongs to another run (its mesh has the same cells, but"
                                + " their nodes lie elsewhere); go back to its mesh, or start afresh");
            }
        }
    }
}
