package org.rheoslab.fem.mesh;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.internal.Heap;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/**
 * Refines a mesh at boundaries and in places. Levels count from the cells of the given mesh, and where several requests
 * apply, the largest holds. Cells nearby are refined as far as the 2:1 balance needs.
 *
 * <pre>{@code
 * Mesh fine = LocalRefinement.of(mesh).atBoundary("cylinder", 3).where(x -> x[0] < 1, 1).build();
 * }</pre>
 */
public final class LocalRefinement {
    /** A cell is sampled on a grid with at least so many intervals on each axis. */
    private static final int LEAST_INTERVALS = 4;

    /** The grids of a small mesh are finer, up to about so many points in all. */
    private static final double SAMPLES = 200_000;

    /** The grid ends so far inside the cell, so that a cell which only touches a place is left out. */
    private static final double INSET = 1e-6;

    /** What a cell takes while the forest is balanced. */
    private static final double BYTES_PER_CELL = 40;

    private final Mesh base;
    private final List<Request> requests = new ArrayList<>();

    private record Request(int levels, CellTest test) {}

    private interface CellTest {
        /** Takes a cell, and how often a cell of the given mesh was halved to give it. */
        boolean holds(Mesh mesh, int cell, int halvings);
    }

    private LocalRefinement(Mesh base) {
        this.base = base;
    }

    /** Starts from a mesh. */
    public static LocalRefinement of(Mesh mesh) {
        return new LocalRefinement(mesh.part(Communicator.self()));
    }

    /**
     * Asks that the cells with a face on a boundary be halved so many times.
     *
     * @throws InvalidInputException if the mesh has no such boundary
     */
    public LocalRefinement atBoundary(String name, int levels) {
        int id = base.boundaryId(name);
        return add(
                levels,
                (mesh, cell, halvings) ->
                        IntStream.range(0, 2 * mesh.dimension()).anyMatch(face -> mesh.boundaryId(cell, face) == id));
    }

    /**
     * Asks that the cells in which some point passes a test be halved so many times. Each cell is tested on a grid of five
     * points an axis, or of more on a small mesh.
     *
     * @throws InvalidInputException if no cell passes
     */
    public LocalRefinement where(Predicate<double[]> holdsPoint, int levels) {
        // With a power of two, a point that passes in a cell is also on the grid of a child.
        int intervals = Integer.highestOneBit((int) Math.pow(SAMPLES / base.cellCount(), 1.0 / base.dimension()));
        CellTest test = (mesh, cell, halvings) ->
                holdsOnGrid(holdsPoint, mesh, cell, Math.max(LEAST_INTERVALS, intervals >> halvings));
        if (IntStream.range(0, base.cellCount()).noneMatch(cell -> test.holds(base, cell, 0))) {
            throw new InvalidInputException("no cell has a point in the place to refine; check the test and its units,"
                    + " and make the place at least a quarter of a cell wide");
        }
        return add(levels, test);
    }

    /** Returns the whole refined mesh. */
    public Mesh build() {
        return build(cells -> {});
    }

    /**
     * Returns the whole refined mesh.
     *
     * @param check is told before each level how many cells there will be at least, and may refuse them by throwing
     */
    public Mesh build(LongConsumer check) {
        Mesh mesh = base;
        Mesh before = base;
        while (true) {
            BitSet marked = new BitSet();
            for (int cell = 0; cell < mesh.cellCount(); cell++) {
                Interruption.poll();
                boolean isNew =
                        mesh == base || mesh.overlaps(cell, before).get(0).levelsFiner() < 0;
                marked.set(cell, isNew && isTooCoarse(mesh, cell));
            }
            if (marked.isEmpty()) {
                return mesh;
            }
            long cells = mesh.cellCount() + ((1L << mesh.dimension()) - 1) * marked.cardinality();
            check.accept(cells);
            Heap.require("a mesh of " + cells + " cells", BYTES_PER_CELL * cells);
            before = mesh;
            mesh = mesh.refineCells(marked::get);
        }
    }

    @Override
    public String toString() {
        return "LocalRefinement[requests=" + requests.size() + ", of " + base + "]";
    }

    private LocalRefinement add(int levels, CellTest test) {
        requests.add(new Request(Require.inRange("levels", levels, 0, base.levelLimit() - base.maxLevel()), test));
        return this;
    }

    private boolean isTooCoarse(Mesh mesh, int cell) {
        int levels = -mesh.overlaps(cell, base).get(0).levelsFiner();
        return requests.stream().anyMatch(request -> levels < request.levels && request.test.holds(mesh, cell, levels));
    }

    private static boolean holdsOnGrid(Predicate<double[]> holdsPoint, Mesh mesh, int cell, int intervals) {
        double[] ref = new double[mesh.dimension()];
        double[] point = new double[ref.length];
        for (int sample = 0; sample < TensorGrid.size(intervals + 1, ref.length); sample++) {
            for (int axis = 0; axis < ref.length; axis++) {
                double t = (double) TensorGrid.digit(sample, intervals + 1, axis) / intervals;
                ref[axis] = Math.max(INSET, Math.min(1 - INSET, t));
            }
            mesh.position(cell, ref, point);
            if (holdsPoint.test(point)) {
                return true;
            }
        }
        return false;
    }
}
