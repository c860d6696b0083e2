package org.rheoslab.flow;

import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.checkpoint.Checkpoint;

/**
 * What a checkpoint says of the mesh and the element: enough to know the ones that its run was given, and the refinement that the
 * run has reached. Collective.
 */
final class SavedMesh {
    private static final String SHAPE = "shape";
    private static final double SHAPE_TOLERANCE = 1e-10;
    /** Seeds that lie close together would give nearly the same weights. */
    private static final long SEED_STRIDE = 0x9E3779B97F4A7C15L;

    private final Equations equations;
    private final Space space;

    /** Takes the space on the mesh that the run was given. */
    SavedMesh(Equations equations, Space space) {
        this.equations = equations;
        this.space = space;
    }

    Map<String, String> facts() {
        return Map.of(
                "dimension", dimension(space),
                "cells", Integer.toString(space.mesh().partition().globalCellCount()),
                "connectivity", connectivity(space.mesh().unrefined()),
                "space degree", Integer.toString(space.element().degree()),
                "pressure", space.element().pressure().name().toLowerCase(Locale.ROOT),
                "time degree",
                        equations.schedule().isSteady()
                                ? "steady"
                                : Integer.toString(equations.discretization().timeDegree()));
    }

    Checkpoint annotate(Checkpoint checkpoint, Mesh reached) {
        Checkpoint shaped = checkpoint.withArray(SHAPE, ofFirstRank(shape(space.mesh())));
        if (!reached.isLocallyRefined() && reached.hasSameCells(space.mesh())) {
            return shaped;
        }
        return shaped.withArray(
                Checkpoint.LEVELS,
                ofFirstRank(IntStream.of(reached.levels()).asDoubleStream().toArray()));
    }

    /**
     * Returns the whole mesh that a checkpoint's state is on.
     *
     * @throws InvalidInputException if its run was given another mesh or element
     */
    Mesh of(Checkpoint checkpoint) {
        checkpoint.requireFacts(facts());
        requireShape(checkpoint);
        Mesh given = equations.problem().mesh();
        if (!checkpoint.hasArray(Checkpoint.LEVELS)) {
            return given;
        }
        try {
            double[] levels = checkpoint.array(Checkpoint.LEVELS, (int) checkpoint.length(Checkpoint.LEVELS));
            return given.withLevels(
                    DoubleStream.of(levels).mapToInt(level -> (int) level).toArray());
        } catch (InvalidInputException e) {
            throw SavedRun.inconsistent(e);
        }
    }

    private double[] ofFirstRank(double[] values) {
        return equations.communicator().rank() == 0 ? values : new double[0];
    }

    private void requireShape(Checkpoint checkpoint) {
        double[] now = shape(space.mesh());
        double[] saved = checkpoint.array(SHAPE, now.length);
        for (int i = 0; i < now.length; i++) {
            if (Math.abs(now[i] - saved[i]) > SHAPE_TOLERANCE * now[space.mesh().dimension()]) {
                throw new InvalidInputException(
                        "the checkpoint belongs to another run (its mesh has the same cells, but"
                                + " their nodes lie elsewhere); go back to its mesh, or start afresh");
            }
        }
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
}
