package org.rheoslab.fem.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.internal.Heap;
import org.rheoslab.fem.mesh.internal.Points;

/** Built-in meshes. */
public final class Meshes {
    private static final List<String> SIDES = List.of("left", "right", "bottom", "top", "back", "front");
    private static final int BUILDER_BYTES_PER_CORNER = 80;

    private Meshes() {}

    /**
     * Returns a rectangle or a cuboid of equal cells, with the boundaries {@code left right} (x), {@code bottom top} (y)
     * and {@code back front} (z). While every count is even and at least 4, the box is a refined coarser box, which gives
     * multigrid its levels.
     */
    public static Mesh box(double[] from, double[] to, int[] cells) {
        int dimension = Require.inRange("the number of cell counts", cells.length, 2, 3);
        Require.length("from", from, dimension);
        Require.length("to", to, dimension);
        for (int axis = 0; axis < dimension; axis++) {
            Require.above("to[" + axis + "]", to[axis], Require.finite("from[" + axis + "]", from[axis]));
            Require.atLeast("cells[" + axis + "]", cells[axis], 1);
        }
        int[] coarse = cells;
        int refinements = 0;
        while (Arrays.stream(coarse).allMatch(count -> count % 2 == 0 && count >= 4)) {
            coarse = Arrays.stream(coarse).map(count -> count / 2).toArray();
            refinements++;
        }
        return grid(from, to, coarse, UnaryOperator.identity()).refine(refinements);
    }

    /** Returns the unit square or cube as a {@link #box} with the same number of cells on each side. */
    public static Mesh unitBox(int dimension, int cellsPerSide) {
        return box(
                new double[Require.inRange("dimension", dimension, 2, 3)],
                ones(dimension),
                counts(dimension, cellsPerSide));
    }

    /**
     * Returns the unit square or cube for tests: the inner vertices are moved by up to 15% of a cell, and each cell's
     * axes are turned at random, so that neighbours meet in every relative orientation. It has no parent.
     */
    public static Mesh distortedBox(int dimension, int cellsPerSide, long seed) {
        Require.inRange("dimension", dimension, 2, 3);
        Random random = new Random(seed);
        int[] cells = counts(dimension, Require.atLeast("cells per side", cellsPerSide, 1));
        return grid(new double[dimension], ones(dimension), cells, vertices -> turn(vertices, dimension, random))
                .jittered(0.15, seed);
    }

    /**
     * Returns the 76 cells of the DFG benchmark's channel {@code [0, 2.2] x [0, 0.41]} round a disk of diameter 0.1 at
     * {@code (0.2, 0.2)}. The boundaries are {@code inlet outlet wall cylinder}, and the last follows its circle.
     */
    public static Mesh dfg2d() {
        return CylinderChannel.planar();
    }

    /**
     * Returns 240 cells of the DFG benchmark's duct {@code [0, 2.5] x [0, 0.41]^2} round a cylinder of diameter 0.1
     * along z through {@code (0.5, 0.2)}, with the boundaries of {@link #dfg2d}.
     */
    public static Mesh dfg3d() {
        return CylinderChannel.spatial();
    }

    private static Mesh grid(double[] from, double[] to, int[] cells, UnaryOperator<int[]> reorder) {
        int dimension = cells.length;
        double cellCount = Arrays.stream(cells).asDoubleStream().reduce(1, (a, b) -> a * b);
        Heap.require(
                "a box of " + Points.number(cellCount) + " cells", cellCount * (BUILDER_BYTES_PER_CORNER << dimension));
        int[] strides = new int[dimension + 1];
        strides[0] = 1;
        for (int axis = 0; axis < dimension; axis++) {
            strides[axis + 1] = Require.arrayLength("the box's vertices", strides[axis] * (cells[axis] + 1L));
        }
        MeshBuilder builder = new MeshBuilder(dimension);
        IntArrayList lowestVertices = new IntArrayList();
        double[] x = new double[dimension];
        for (int vertex = 0; vertex < strides[dimension]; vertex++) {
            boolean lowest = true;
            for (int axis = 0; axis < dimension; axis++) {
                int index = vertex % strides[axis + 1] / strides[axis];
                lowest &= index < cells[axis];
                x[axis] = index == cells[axis] ? to[axis] : from[axis] + (to[axis] - from[axis]) * index / cells[axis];
            }
            builder.addPoint(x);
            if (lowest) {
                lowestVertices.add(vertex);
            }
        }
        int[] offsets = new int[1 << dimension];
        for (int corner = 1; corner < offsets.length; corner++) {
            offsets[corner] = offsets[corner & (corner - 1)] + strides[Integer.numberOfTrailingZeros(corner)];
        }
        lowestVertices.forEach(lowest -> builder.addCell(reorder.apply(
                Arrays.stream(offsets).map(offset -> lowest + offset).toArray())));
        for (int face = 0; face < 2 * dimension; face++) {
            int axis = face / 2;
            int side = face % 2;
            for (int lowest : lowestVertices) {
                if (lowest % strides[axis + 1] / strides[axis] == side * (cells[axis] - 1)) {
                    builder.addBoundaryFace(
                            SIDES.get(face),
                            IntStream.range(0, offsets.length)
                                    .filter(corner -> ((corner >> axis) & 1) == side)
                                    .map(corner -> lowest + offsets[corner])
                                    .toArray());
                }
            }
        }
        return builder.build();
    }

    // Half of these symmetries are mirror images, which the builder turns into rotations.
    private static int[] turn(int[] vertices, int dimension, Random random) {
        IntArrayList axes = IntArrayList.toList(IntStream.range(0, dimension));
        Collections.shuffle(axes, random);
        int reversed = random.nextInt(vertices.length);
        int[] turned = new int[vertices.length];
        for (int corner = 0; corner < turned.length; corner++) {
            int source = reversed;
            for (int axis = 0; axis < dimension; axis++) {
                source ^= ((corner >> axis) & 1) << axes.getInt(axis);
            }
            turned[corner] = vertices[source];
        }
        return turned;
    }

    private static double[] ones(int dimension) {
        return IntStream.range(0, dimension).mapToDouble(axis -> 1).toArray();
    }

    private static int[] counts(int dimension, int cellsPerSide) {
        return IntStream.range(0, dimension).map(axis -> cellsPerSide).toArray();
    }
}
