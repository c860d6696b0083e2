package org.rheoslab.multigrid.coarse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.SparseMatrix;

/**
 * The functions of the levels beneath a mesh that has no parent. They are the same on every process, with global numbers.
 *
 * <p>All are multilinear in each cell. On the first level the pressures are the {@link HatFunctions}, and the velocities have
 * a node at each peak and at each vertex one edge away from a peak. On split simplices those are the nodes of Taylor-Hood
 * elements. On the second level the velocities are hats too, and each further one has the hats of a coarser {@link HatGraph}.
 */
final class HatLevels {
    /** A graph that keeps more than this part of its vertices has nearly no edges, and is the last. */
    private static final double LEAST_GAIN = 0.9;

    /** For each vertex, the weights of the first level's nodes, each named by the unknown of its component 0. */
    final SparseMatrix velocities;

    /** For each vertex, the weights of the first level's pressures. */
    final SparseMatrix pressures;

    /** Which of the first level's unknowns are pressures. */
    final BitSet isPressure = new BitSet();

    final List<Step> steps = new ArrayList<>();

    private final HatFunctions hats;
    private final int components;
    private final int unknownsPerHat;

    // Of each unknown of the first level: its vertex, and its component, which for a pressure is the one after the
    // last.
    private final IntArrayList vertexOf = new IntArrayList();
    private final IntArrayList componentOf = new IntArrayList();

    /**
     * The way to the next level.
     *
     * @param prolongation its functions in those of the level before
     * @param pressures which of them are pressures
     */
    record Step(SparseMatrix prolongation, BitSet pressures) {
        /** Returns the step for so many consecutive unknowns in place of each. */
        Step repeated(int blocks) {
            if (blocks == 1) {
                return this;
            }
            SparseMatrix.Builder rows = new SparseMatrix.Builder(prolongation.columnCount() * blocks);
            int[] start = prolongation.rowStart();
            for (int row = 0; row < prolongation.rowCount() * blocks; row++) {
                for (int at = start[row / blocks]; at < start[row / blocks + 1]; at++) {
                    rows.add(
                            prolongation.columns()[at] * blocks + row % blocks,
                            prolongation.values()[at]);
                }
                rows.endRow();
            }
            return new Step(rows.build(), HatLevels.repeated(pressures, blocks));
        }
    }

    /** Makes levels until one has no more than so many unknowns. */
    HatLevels(HatFunctions hats, int components, boolean hasPressure, int mostInLast) {
        this.hats = hats;
        this.components = components;
        unknownsPerHat = components + (hasPressure ? 1 : 0);
        int[] depths = depths();
        int[] unknownOfNode = new int[depths.length];
        int[] unknownOfHat = new int[hats.count()];
        number(depths, unknownOfNode, unknownOfHat);
        velocities = interpolate(depths, unknownOfNode);
        SparseMatrix values = hats.atVertices();
        pressures = new SparseMatrix(
                size(),
                values.rowStart(),
                Arrays.stream(values.columns()).map(hat -> unknownOfHat[hat]).toArray(),
                values.values());
        if (size() > mostInLast) {
            addStep(values, vertexOf.toIntArray(), componentOf.toIntArray());
            coarsen(hats.graph(), mostInLast);
        }
    }

    /** Returns the number of the first level's unknowns. */
    int size() {
        return vertexOf.size();
    }

    /** Returns the number of unknowns on each level. */
    IntStream sizes() {
        return IntStream.concat(IntStream.of(size()), steps.stream().mapToInt(step -> step.prolongation.columnCount()));
    }

    static BitSet repeated(BitSet marks, int blocks) {
        BitSet all = new BitSet();
        marks.stream().forEach(mark -> all.set(mark * blocks, (mark + 1) * blocks));
        return all;
    }

    private void coarsen(HatGraph finest, int mostInLast) {
        for (HatGraph graph = finest; graph.size() * unknownsPerHat > mostInLast; ) {
            Interruption.poll();
            HatGraph.Coarser next = graph.coarsen();
            if (next.graph().size() > LEAST_GAIN * graph.size()) {
                return;
            }
            int size = graph.size() * unknownsPerHat;
            addStep(
                    next.weights(),
                    IntStream.range(0, size).map(i -> i / unknownsPerHat).toArray(),
                    IntStream.range(0, size).map(i -> i % unknownsPerHat).toArray());
            graph = next.graph();
        }
    }

    private void addStep(SparseMatrix weights, int[] vertices, int[] componentOfRow) {
        int size = weights.columnCount() * unknownsPerHat;
        SparseMatrix.Builder rows = new SparseMatrix.Builder(size);
        for (int row = 0; row < vertices.length; row++) {
            for (int at = weights.rowStart()[vertices[row]]; at < weights.rowStart()[vertices[row] + 1]; at++) {
                rows.add(weights.columns()[at] * unknownsPerHat + componentOfRow[row], weights.values()[at]);
            }
            rows.endRow();
        }
        BitSet coarsePressures = new BitSet();
        IntStream.range(0, size).filter(i -> i % unknownsPerHat == components).forEach(coarsePressures::set);
        steps.add(new Step(rows.build(), coarsePressures));
    }

    /** Returns, for each vertex, over how many edges it takes its values from the nodes. */
    private int[] depths() {
        int[] depths = new int[hats.vertexCount()];
        for (int vertex = 0; vertex < depths.length; vertex++) {
            boolean node = hats.isPeak(vertex);
            for (int other : hats.sources(vertex)) {
                node |= hats.isPeak(other);
            }
            depths[vertex] = node ? 0 : Integer.MAX_VALUE;
        }
        for (int depth = 1; depth < hats.dimension; depth++) {
            for (int vertex = 0; vertex < depths.length; vertex++) {
                for (int other : depths[vertex] > depth ? hats.sources(vertex) : new int[0]) {
                    depths[vertex] = depths[other] < depth ? depth : depths[vertex];
                }
            }
        }
        Arrays.setAll(depths, vertex -> depths[vertex] == Integer.MAX_VALUE ? 0 : depths[vertex]);
        return depths;
    }

    /** Unknowns follow the mesh. A pressure comes after the nodes round its peak, which give it a pivot. */
    private void number(int[] depths, int[] unknownOfNode, int[] unknownOfHat) {
        int[] peaks = IntStream.range(0, depths.length).filter(hats::isPeak).toArray();
        long[] dueHats = new long[unknownsPerHat > components ? peaks.length : 0];
        for (int hat = 0; hat < dueHats.length; hat++) {
            long last = Arrays.stream(hats.neighbors(peaks[hat])).reduce(peaks[hat], Math::max);
            dueHats[hat] = last << Integer.SIZE | hat;
        }
        Arrays.sort(dueHats);
        for (int vertex = 0, next = 0; vertex < depths.length; vertex++) {
            unknownOfNode[vertex] = size();
            for (int component = 0; depths[vertex] == 0 && component < components; component++) {
                vertexOf.add(vertex);
                componentOf.add(component);
            }
            for (; next < dueHats.length && dueHats[next] >> Integer.SIZE == vertex; next++) {
                int hat = (int) dueHats[next];
                unknownOfHat[hat] = size();
                isPressure.set(size());
                vertexOf.add(peaks[hat]);
                componentOf.add(components);
            }
        }
    }

    /** A vertex that is no node takes the mean of its neighbours that are nearer to the nodes. */
    private SparseMatrix interpolate(int[] depths, int[] unknownOfNode) {
        SparseMatrix values = new SparseMatrix(size(), new int[depths.length + 1], new int[0], new double[0]);
        RowSum sum = new RowSum();
        for (int depth = 0; depth < hats.dimension; depth++) {
            SparseMatrix.Builder rows = new SparseMatrix.Builder(size());
            for (int vertex = 0; vertex < depths.length; vertex++) {
                if (depths[vertex] == 0) {
                    sum.add(unknownOfNode[vertex], 1);
                } else if (depths[vertex] == depth) {
                    for (int other : hats.sources(vertex)) {
                        sum.addRow(values, other, 1);
                    }
                    sum.normalize(0);
                } else {
                    sum.addRow(values, vertex, 1);
                }
                sum.moveTo(rows);
            }
            values = rows.build();
        }
        return values;
    }
}
