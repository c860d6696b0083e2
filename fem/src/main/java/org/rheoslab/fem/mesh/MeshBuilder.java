package org.rheoslab.fem.mesh;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.internal.Points;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/**
 * Makes a mesh from points, cells and named boundary faces. Cells may have either orientation; cells are neighbours
 * where they name the same vertices. The mesh has the cells in the order of a Hilbert curve, not in the order given.
 */
public final class MeshBuilder {
    private final int dimension;
    private final DoubleArrayList coordinates = new DoubleArrayList();
    private final IntArrayList cellPoints = new IntArrayList();
    private final LongArrayList cellLabels = new LongArrayList();
    private final Map<String, IntArrayList> boundaryFaces = new LinkedHashMap<>();
    private final Map<String, IntArrayList> regionCells = new LinkedHashMap<>();
    private int degree = 1;

    /** Starts an empty mesh in 2 or 3 dimensions. */
    public MeshBuilder(int dimension) {
        this.dimension = Require.inRange("dimension", dimension, 2, 3);
    }

    /** Adds a point and returns its number; the first is 0. */
    public int addPoint(double... x) {
        for (double coordinate : Require.length("a point", x, dimension)) {
            Require.finite("a point's coordinate", coordinate);
        }
        coordinates.addElements(coordinates.size(), x);
        return coordinates.size() / dimension - 1;
    }

    /**
     * Adds a cell by its {@code 2^d} vertices or its {@code 3^d} second-order nodes, in lexicographic order: a
     * quadrilateral is lower left, lower right, upper left, upper right. All cells have the same number of points.
     */
    public MeshBuilder addCell(int... points) {
        return addLabelledCell(cellLabels.size(), points);
    }

    /** Adds a cell as {@link #addCell} does, with the number by which messages name it. */
    public MeshBuilder addLabelledCell(long label, int... points) {
        if (cellLabels.isEmpty()) {
            degree = points.length > 1 << dimension ? 2 : 1;
        }
        requirePoints("cell " + label, points, nodesPerCell());
        cellPoints.addElements(cellPoints.size(), points);
        cellLabels.add(label);
        return this;
    }

    /**
     * Names the face with the given {@code 2^(d-1)} vertices, in any order. It has no effect unless that is an outer
     * face of the cells, and a name left with no face is dropped. Of two names for a face, that with fewer faces holds.
     */
    public MeshBuilder addBoundaryFace(String name, int... vertices) {
        requirePoints("a face of \"" + name + "\"", vertices, 1 << (dimension - 1));
        IntArrayList faces = boundaryFaces.computeIfAbsent(name, unused -> new IntArrayList());
        faces.addElements(faces.size(), vertices);
        return this;
    }

    /** Puts a cell into a region. Cells are numbered from 0 as they were added, and each may be in several regions. */
    public MeshBuilder addRegionCell(String name, int cell) {
        if (cell < 0 || cell >= cellLabels.size()) {
            throw new InvalidInputException("the region \"" + name + "\" names cell " + cell + "; add that cell first");
        }
        regionCells.computeIfAbsent(name, unused -> new IntArrayList()).add(cell);
        return this;
    }

    /**
     * Returns the mesh. Outer faces without a name form the boundary {@link Mesh#UNTAGGED}.
     *
     * @throws InvalidInputException naming a cell that is inverted or degenerate, or overlaps a neighbour
     */
    public Mesh build() {
        if (cellLabels.isEmpty()) {
            throw new InvalidInputException("the mesh has no cells; add at least one");
        }
        int cells = cellLabels.size();
        int perCell = nodesPerCell() * dimension;
        double[] nodes = new double[perCell];
        double[] centers = new double[cells * dimension];
        CellCheck check = new CellCheck(dimension, degree);
        for (int cell = 0; cell < cells; cell++) {
            orient(cell, check, nodes);
            System.arraycopy(Points.mean(dimension, nodes), 0, centers, cell * dimension, dimension);
        }
        int[] order = HilbertOrder.of(dimension, centers);
        double[] allNodes = new double[Require.arrayLength("the mesh's coordinates", (long) cells * perCell)];
        int[] vertices = new int[cells << dimension];
        for (int cell = 0; cell < cells; cell++) {
            gather(order[cell], allNodes, cell * perCell);
            for (int corner = 0; corner < 1 << dimension; corner++) {
                int node = 0;
                for (int axis = 0; axis < dimension; axis++) {
                    node += ((corner >> axis) & 1) * degree * TensorGrid.size(degree + 1, axis);
                }
                vertices[(cell << dimension) + corner] = cellPoints.getInt(order[cell] * nodesPerCell() + node);
            }
        }
        FaceMatcher matcher = new FaceMatcher(dimension, vertices, cell -> describe(order[cell]));
        List<String> names = nameBoundaries(matcher);
        return new Mesh(matcher.topology(), new PolynomialGeometry(dimension, degree, allNodes), names, regions(order));
    }

    private Regions regions(int[] order) {
        int[] places = new int[order.length];
        IntStream.range(0, order.length).forEach(place -> places[order[place]] = place);
        return new Regions(regionCells.entrySet().stream()
                .map(region -> Regions.Region.of(
                        region.getKey(),
                        0,
                        region.getValue()
                                .intStream()
                                .map(cell -> places[cell])
                                .sorted()
                                .toArray(),
                        cell -> cell))
                .toList());
    }

    private int nodesPerCell() {
        return TensorGrid.size(degree + 1, dimension);
    }

    private void requirePoints(String owner, int[] points, int count) {
        if (points.length != count) {
            throw new InvalidInputException(owner + " has " + points.length + " points; give " + count);
        }
        for (int point : points) {
            if (point < 0 || point >= coordinates.size() / dimension) {
                throw new InvalidInputException(owner + " names point " + point + "; add that point first");
            }
        }
    }

    private void gather(int cell, double[] out, int offset) {
        int count = nodesPerCell();
        for (int node = 0; node < count; node++) {
            int point = cellPoints.getInt(cell * count + node);
            coordinates.getElements(point * dimension, out, offset + node * dimension, dimension);
        }
    }

    private void orient(int cell, CellCheck check, double[] nodes) {
        gather(cell, nodes, 0);
        if (check.sample(nodes).isMirrored()) {
            for (int row = cell * nodesPerCell(); row < (cell + 1) * nodesPerCell(); row += degree + 1) {
                cellPoints.set(row, cellPoints.set(row + degree, cellPoints.getInt(row)));
            }
        } else if (!check.isValid()) {
            throw new InvalidInputException(describe(cell) + " is " + check.fault()
                    + ": its Jacobian does not keep one sign; check the order of its nodes, or mesh that place again");
        }
    }

    private String describe(int cell) {
        double[] nodes = new double[nodesPerCell() * dimension];
        gather(cell, nodes, 0);
        return "cell " + cellLabels.getLong(cell) + " at " + Points.text(Points.mean(dimension, nodes));
    }

    private List<String> nameBoundaries(FaceMatcher matcher) {
        Topology topology = matcher.topology();
        String[] nameOfSlot = new String[topology.neighbors.length];
        boundaryFaces.entrySet().stream()
                .sorted(Comparator.comparingInt(boundary -> boundary.getValue().size()))
                .forEach(boundary -> {
                    IntArrayList faces = boundary.getValue();
                    for (int first = 0; first < faces.size(); first += 1 << (dimension - 1)) {
                        int slot = matcher.find(faces.elements(), first);
                        if (slot >= 0 && nameOfSlot[slot] == null) {
                            nameOfSlot[slot] = boundary.getKey();
                        }
                    }
                });
        int[] outer = IntStream.range(0, nameOfSlot.length)
                .filter(slot -> topology.neighbors[slot] < 0)
                .toArray();
        Set<String> used = new HashSet<>();
        for (int slot : outer) {
            nameOfSlot[slot] = Objects.requireNonNullElse(nameOfSlot[slot], Mesh.UNTAGGED);
            used.add(nameOfSlot[slot]);
        }
        Map<String, Integer> ids = new LinkedHashMap<>();
        Stream.concat(boundaryFaces.keySet().stream(), Stream.of(Mesh.UNTAGGED))
                .filter(used::contains)
                .forEach(name -> ids.putIfAbsent(name, ids.size()));
        for (int slot : outer) {
            topology.boundaryIds[slot] = Objects.requireNonNull(ids.get(nameOfSlot[slot]));
        }
        return List.copyOf(ids.keySet());
    }
}
