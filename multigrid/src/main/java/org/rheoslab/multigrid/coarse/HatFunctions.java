package org.rheoslab.multigrid.coarse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.fem.mesh.Mesh;

/**
 * A partition of unity on a mesh, multilinear in each cell and about twice as coarse, from the connectivity alone.
 *
 * <p>The hats have their peaks at vertices no two of which share a cell. On split triangles or tetrahedra these are
 * the original vertices, and the hats the linear ones. A vertex takes values only from vertices on all of its own
 * boundaries, so that a hat with its peak elsewhere vanishes on a boundary.
 */
final class HatFunctions {
    /** Values below this fraction of a vertex's largest are dropped, which keeps the supports small. */
    static final double SMALLEST_VALUE = 0.3;

    final int dimension;

    private final int corners;

    /** A slot is a corner of a cell, {@code cell * corners + corner}. */
    private final int[] vertexOfSlot;

    private final int[][] slotsOfVertex;
    private final double[] positions;
    private final long[] boundaries;
    private final List<List<Value>> values = new ArrayList<>();
    private final boolean[] peaks;
    private int count;

    /**
     * A hat {@code phi} at a point {@code x}.
     *
     * @param hat its number
     * @param value {@code phi(x)}
     * @param moment {@code phi(x) (x - peak)}, measured along the mesh so that it is right across a periodic pair
     */
    record Value(int hat, double value, double[] moment) {}

    HatFunctions(Mesh mesh) {
        dimension = mesh.dimension();
        corners = 1 << dimension;
        vertexOfSlot = mesh.nodeNumbers(2);
        slotsOfVertex = invert(vertexOfSlot);
        positions = new double[vertexOfSlot.length * dimension];
        boundaries = new long[slotsOfVertex.length];
        double[] cellPositions = new double[corners * dimension];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            mesh.nodePositions(cell, 1, cellPositions);
            System.arraycopy(cellPositions, 0, positions, cell * cellPositions.length, cellPositions.length);
            for (int corner = 0; corner < corners; corner++) {
                for (int axis = 0; axis < dimension; axis++) {
                    int face = 2 * axis + (corner >> axis & 1);
                    if (mesh.neighbor(cell, face) < 0) {
                        boundaries[vertexOfSlot[cell * corners + corner]] |= 1L << mesh.boundaryId(cell, face);
                    }
                }
            }
        }
        peaks = choosePeaks();
        average(IntStream.range(1, corners).toArray());
        // A second mean, along the edges, gives a slope to the vertices that share cells with one peak only.
        average(IntStream.range(0, dimension).map(axis -> 1 << axis).toArray());
    }

    int count() {
        return count;
    }

    int vertexCount() {
        return peaks.length;
    }

    int vertex(int cell, int corner) {
        return vertexOfSlot[cell * corners + corner];
    }

    boolean isPeak(int vertex) {
        return peaks[vertex];
    }

    /** Returns the vertices that are one edge away. */
    int[] neighbors(int vertex) {
        return neighborsOn(vertex, 0);
    }

    /** Returns those of them from which a vertex may take values. */
    int[] sources(int vertex) {
        return neighborsOn(vertex, boundaries[vertex]);
    }

    /** Returns the value of each hat at each vertex. */
    SparseMatrix atVertices() {
        SparseMatrix.Builder rows = new SparseMatrix.Builder(count);
        for (List<Value> row : values) {
            row.forEach(term -> rows.add(term.hat, term.value));
            rows.endRow();
        }
        return rows.build();
    }

    /** Returns the peaks, of which two are neighbours if their hats meet at a vertex beside one of them. */
    HatGraph graph() {
        HatGraph.Edges edges = new HatGraph.Edges();
        long[] ofHats = new long[count];
        for (int vertex = 0, hat = 0; vertex < peaks.length; vertex++) {
            if (peaks[vertex]) {
                ofHats[hat] = boundaries[vertex];
                for (int slot : slotsOfVertex[vertex]) {
                    addEdges(hat, slot, edges);
                }
                hat++;
            }
        }
        return new HatGraph(edges, ofHats);
    }

    private void addEdges(int hat, int slot, HatGraph.Edges edges) {
        for (int along = 0; along < dimension; along++) {
            List<Value> others = new ArrayList<>();
            add(slot ^ (1 << along), 1, positions, slot * dimension, others);
            for (Value other : others) {
                double square = 0;
                for (double moment : other.moment) {
                    square += moment * moment;
                }
                edges.add(hat, other.hat, Math.sqrt(square) / other.value);
            }
        }
    }

    private int[] neighborsOn(int vertex, long boundaryBits) {
        IntArrayList found = new IntArrayList();
        for (int slot : slotsOfVertex[vertex]) {
            for (int axis = 0; axis < dimension; axis++) {
                int other = vertexOfSlot[slot ^ (1 << axis)];
                if ((boundaryBits & ~boundaries[other]) == 0 && !found.contains(other)) {
                    found.add(other);
                }
            }
        }
        return found.toIntArray();
    }

    /** Returns the hats that do not vanish at a point, given its position and the weights of a cell's corners there. */
    List<Value> at(int cell, double[] cornerWeights, double[] position, int positionAt) {
        List<Value> sum = new ArrayList<>();
        for (int corner = 0; corner < corners; corner++) {
            if (cornerWeights[corner] != 0) {
                add(cell * corners + corner, cornerWeights[corner], position, positionAt, sum);
            }
        }
        return sum;
    }

    /** Goes through the vertices, those on most boundaries and then in most cells first. Numbers follow the mesh. */
    private boolean[] choosePeaks() {
        int[] order = IntStream.range(0, slotsOfVertex.length).toArray();
        IntArrays.mergeSort(order, (a, b) -> Long.compare(priority(b), priority(a)));
        boolean[] chosen = new boolean[order.length];
        for (int vertex : order) {
            boolean covered = false;
            for (int slot : slotsOfVertex[vertex]) {
                for (int flip = 1; flip < corners; flip++) {
                    covered |= chosen[vertexOfSlot[slot ^ flip]] && mayTake(slot, slot ^ flip);
                }
            }
            chosen[vertex] = !covered;
        }
        for (boolean peak : chosen) {
            values.add(peak ? List.of(new Value(count++, 1, new double[dimension])) : List.of());
        }
        return chosen;
    }

    private long priority(int vertex) {
        return (long) Long.bitCount(boundaries[vertex]) << 32 | slotsOfVertex[vertex].length;
    }

    private boolean mayTake(int slot, int source) {
        return (boundaries[vertexOfSlot[slot]] & ~boundaries[vertexOfSlot[source]]) == 0;
    }

    /** Gives each vertex but the peaks the mean of those in its cells whose corner numbers differ by one of the flips. */
    private void average(int[] flips) {
        List<List<Value>> means = new ArrayList<>(values);
        int[] seenBy = new int[peaks.length];
        Arrays.fill(seenBy, -1);
        for (int vertex = 0; vertex < peaks.length; vertex++) {
            List<Value> sum = new ArrayList<>();
            for (int slot : slotsOfVertex[vertex]) {
                for (int flip : flips) {
                    if (!peaks[vertex] && seenBy[vertexOfSlot[slot ^ flip]] != vertex && mayTake(slot, slot ^ flip)) {
                        seenBy[vertexOfSlot[slot ^ flip]] = vertex;
                        add(slot ^ flip, 1, positions, slot * dimension, sum);
                    }
                }
            }
            if (!sum.isEmpty()) {
                means.set(vertex, truncated(sum));
            }
        }
        values.clear();
        values.addAll(means);
    }

    /** Adds a multiple of the values at a slot to a sum, with their moments carried to another point of the cell. */
    private void add(int slot, double factor, double[] position, int positionAt, List<Value> sum) {
        for (Value term : values.get(vertexOfSlot[slot])) {
            int place = 0;
            while (place < sum.size() && sum.get(place).hat != term.hat) {
                place++;
            }
            if (place == sum.size()) {
                sum.add(new Value(term.hat, 0, new double[dimension]));
            }
            Value old = sum.get(place);
            for (int axis = 0; axis < dimension; axis++) {
                double shift = position[positionAt + axis] - positions[slot * dimension + axis];
                old.moment[axis] += factor * (term.moment[axis] + term.value * shift);
            }
            sum.set(place, new Value(term.hat, old.value + factor * term.value, old.moment));
        }
    }

    private static List<Value> truncated(List<Value> sum) {
        double least =
                SMALLEST_VALUE * sum.stream().mapToDouble(Value::value).max().orElseThrow();
        sum.removeIf(term -> term.value < least);
        double total = sum.stream().mapToDouble(Value::value).sum();
        sum.replaceAll(term -> {
            Arrays.setAll(term.moment, axis -> term.moment[axis] / total);
            return new Value(term.hat, term.value / total, term.moment);
        });
        return sum;
    }

    private static int[][] invert(int[] vertexOfSlot) {
        int[] counts = new int[Arrays.stream(vertexOfSlot).max().orElseThrow() + 1];
        for (int vertex : vertexOfSlot) {
            counts[vertex]++;
        }
        int[][] slots = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int slot = 0; slot < vertexOfSlot.length; slot++) {
            slots[vertexOfSlot[slot]][--counts[vertexOfSlot[slot]]] = slot;
        }
        return slots;
    }
}
