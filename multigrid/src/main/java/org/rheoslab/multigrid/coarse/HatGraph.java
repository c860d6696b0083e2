package org.rheoslab.multigrid.coarse;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.rheoslab.core.SparseMatrix;

/**
 * The peaks of some hat functions, with the distances between neighbours. It is coarsened as the mesh is in {@link
 * HatFunctions}, but along short edges only, so that thin layers are first coarsened across.
 */
final class HatGraph {
    /** An edge is short up to this multiple of the shortest at its vertex. */
    private static final double SHORT_EDGE = 3;

    private final SparseMatrix lengths;
    private final long[] boundaries;
    private final double[] longestShortEdge;

    /**
     * A coarser graph.
     *
     * @param weights the value of each of its hats at each vertex of the finer one
     */
    record Coarser(HatGraph graph, SparseMatrix weights) {}

    /** Collects edges, of which the shortest between two vertices counts. */
    static final class Edges {
        private final Long2DoubleOpenHashMap lengths = new Long2DoubleOpenHashMap();

        void add(int from, int to, double length) {
            if (from != to) {
                lengths.mergeDouble((long) from << Integer.SIZE | to, length, Math::min);
                lengths.mergeDouble((long) to << Integer.SIZE | from, length, Math::min);
            }
        }
    }

    /** Takes, for each vertex, a bit for each boundary that it lies on. */
    HatGraph(Edges edges, long[] boundaries) {
        this.boundaries = boundaries;
        long[] keys = edges.lengths.keySet().toLongArray();
        Arrays.sort(keys);
        SparseMatrix.Builder rows = new SparseMatrix.Builder(boundaries.length);
        longestShortEdge = new double[boundaries.length];
        Arrays.fill(longestShortEdge, Double.POSITIVE_INFINITY);
        for (int vertex = 0, i = 0; vertex < boundaries.length; vertex++) {
            for (; i < keys.length && keys[i] >> Integer.SIZE == vertex; i++) {
                double length = edges.lengths.get(keys[i]);
                rows.add((int) keys[i], length);
                longestShortEdge[vertex] = Math.min(longestShortEdge[vertex], SHORT_EDGE * length);
            }
            rows.endRow();
        }
        lengths = rows.build();
    }

    int size() {
        return boundaries.length;
    }

    Coarser coarsen() {
        int[] peaks = choosePeaks();
        int[] hatOf = new int[size()];
        Arrays.fill(hatOf, -1);
        for (int hat = 0; hat < peaks.length; hat++) {
            hatOf[peaks[hat]] = hat;
        }
        SparseMatrix.Builder atPeaks = new SparseMatrix.Builder(peaks.length);
        for (int hat : hatOf) {
            if (hat >= 0) {
                atPeaks.add(hat, 1);
            }
            atPeaks.endRow();
        }
        // The second mean gives a slope to the vertices that have one peak beside them.
        SparseMatrix weights = average(average(atPeaks.build(), hatOf), hatOf);
        long[] coarseBoundaries =
                Arrays.stream(peaks).mapToLong(peak -> boundaries[peak]).toArray();
        return new Coarser(new HatGraph(coarseEdges(hatOf), coarseBoundaries), weights);
    }

    /** Vertices on most boundaries come first. */
    private int[] choosePeaks() {
        int[] order = IntStream.range(0, size()).toArray();
        IntArrays.mergeSort(order, (a, b) -> Long.bitCount(boundaries[b]) - Long.bitCount(boundaries[a]));
        boolean[] peaks = new boolean[size()];
        for (int vertex : order) {
            peaks[vertex] = sources(vertex).noneMatch(edge -> peaks[lengths.columns()[edge]]);
        }
        return IntStream.range(0, size()).filter(vertex -> peaks[vertex]).toArray();
    }

    /** Returns the edges along which a vertex takes values: the short ones to vertices on all of its own boundaries. */
    private IntStream sources(int vertex) {
        return IntStream.range(lengths.rowStart()[vertex], lengths.rowStart()[vertex + 1])
                .filter(edge -> lengths.values()[edge] <= longestShortEdge[vertex]
                        && (boundaries[vertex] & ~boundaries[lengths.columns()[edge]]) == 0);
    }

    private SparseMatrix average(SparseMatrix values, int[] hatOf) {
        SparseMatrix.Builder means = new SparseMatrix.Builder(values.columnCount());
        RowSum sum = new RowSum();
        for (int vertex = 0; vertex < size(); vertex++) {
            if (hatOf[vertex] >= 0) {
                sum.add(hatOf[vertex], 1);
            } else {
                sources(vertex)
                        .forEach(edge -> sum.addRow(values, lengths.columns()[edge], 1 / lengths.values()[edge]));
                sum.normalize(HatFunctions.SMALLEST_VALUE);
            }
            sum.moveTo(means);
        }
        return means.build();
    }

    /** Each vertex joins its nearest peak. Two peaks are neighbours if some of their vertices are. */
    private Edges coarseEdges(int[] hatOf) {
        int[] nearest = hatOf.clone();
        double[] distance = new double[size()];
        for (int vertex = 0; vertex < size(); vertex++) {
            for (int edge : hatOf[vertex] >= 0 ? new int[0] : sources(vertex).toArray()) {
                int hat = hatOf[lengths.columns()[edge]];
                if (hat >= 0 && (nearest[vertex] < 0 || lengths.values()[edge] < distance[vertex])) {
                    nearest[vertex] = hat;
                    distance[vertex] = lengths.values()[edge];
                }
            }
        }
        Edges edges = new Edges();
        for (int vertex = 0; vertex < size(); vertex++) {
            for (int edge = lengths.rowStart()[vertex]; edge < lengths.rowStart()[vertex + 1]; edge++) {
                int other = lengths.columns()[edge];
                edges.add(nearest[vertex], nearest[other], distance[vertex] + lengths.values()[edge] + distance[other]);
            }
        }
        return edges;
    }
}
