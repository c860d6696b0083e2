package org.rheoslab.fem.vtk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.math.LagrangeBasis;
import org.rheoslab.fem.mesh.internal.CellSearch;
import org.rheoslab.fem.mesh.internal.Points;
import org.rheoslab.fem.mesh.internal.TensorGrid;
import org.rheoslab.fem.space.Space;

/**
 * Fields as a VTU file has them, polynomials on cells with evenly spaced nodes, to be evaluated at any point and so taken
 * to another mesh. Every process holds all cells. For one thread.
 */
public final class SampledFields {
    /** How far outside a cell round-off may put a point, as a part of the cell's size. */
    private static final double ROUND_OFF = 1e-8;

    /** Outside the mesh the search widens from this part of the allowed distance, by the factor 4. */
    private static final double FIRST_SEARCH = 1.0 / 256;

    private final SavedCells cells;
    private final int dimension;
    private final LagrangeBasis line;

    /** For each point of a cell, its place along each axis. */
    private final int[] places;

    private final double[] shapes;
    private final double largestCell;
    private final CellSearch.Cursor cursor;

    private SampledFields(SavedCells cells) {
        this.cells = cells;
        dimension = cells.dimension();
        int degree = cells.degree();
        double[] nodes = IntStream.rangeClosed(0, degree)
                .mapToDouble(i -> (double) i / degree)
                .toArray();
        line = new LagrangeBasis(nodes);
        places = Arrays.stream(LagrangeCell.referencePoints(dimension, degree))
                .mapToInt(coordinate -> (int) Math.round(coordinate * degree))
                .toArray();
        shapes = new double[places.length / dimension];
        double[] points = values(SavedCells.POINTS);
        double[] ordered = new double[cells.points() * dimension];
        double[] sizes = new double[cells.points() / shapes.length];
        for (int point = 0; point < cells.points(); point++) {
            int cell = point / shapes.length;
            int node = cell * shapes.length;
            for (int axis = 0; axis < dimension; axis++) {
                node += places[point % shapes.length * dimension + axis] * TensorGrid.size(degree + 1, axis);
            }
            System.arraycopy(points, 3 * point, ordered, node * dimension, dimension);
            sizes[cell] = Math.max(sizes[cell], Points.distance(3, points, point, points, cell * shapes.length));
        }
        largestCell = Arrays.stream(sizes).max().orElseThrow();
        Arrays.setAll(sizes, cell -> ROUND_OFF * sizes[cell]);
        cursor = new CellSearch(dimension, nodes, ordered, sizes).new Cursor();
    }

    /**
     * Reads those of the named fields that a file has: a VTU or PVTU file that {@link VtuFile} wrote, or the last entry of
     * a {@link PvdSeries}.
     *
     * @throws InvalidInputException if a file is missing, damaged or from another program
     */
    public static SampledFields read(Path file, List<String> names) {
        return new SampledFields(SavedCells.read(file, names));
    }

    /** Samples fields as {@link VtuFile#write} would. Collective. */
    public static SampledFields of(Space space, List<PointField> fields) {
        Grid grid = new Grid.Cells(space);
        int points = grid.cellCount() * grid.pointsPerCell();
        List<PointField> all = new ArrayList<>(fields);
        all.add(VtuFile.positions(grid.dimension()));
        Map<String, double[]> arrays = new HashMap<>();
        for (PointField field : all) {
            double[] sample = new double[field.components()];
            double[] own =
                    new double[Require.arrayLength("a sampled field", (long) points * field.writtenComponents())];
            for (int point = 0; point < points; point++) {
                field.sampler().sample(grid.moveTo(point / grid.pointsPerCell(), point % grid.pointsPerCell()), sample);
                System.arraycopy(sample, 0, own, point * field.writtenComponents(), sample.length);
            }
            arrays.put(field.name(), space.distribution().communicator().concatenate(own));
        }
        int allPoints = space.mesh().partition().globalCellCount() * grid.pointsPerCell();
        return new SampledFields(
                new SavedCells(grid.dimension(), space.element().degree(), allPoints, arrays));
    }

    /** Returns the dimension of the cells. */
    public int dimension() {
        return dimension;
    }

    /** Returns the size of the largest cell: the distance from its first corner to its farthest node. */
    public double largestCell() {
        return largestCell;
    }

    /** Returns the number of a field's components, or 0 if there is no such field. A plane vector has 3. */
    public int components(String name) {
        return cells.arrays().containsKey(name) ? values(name).length / cells.points() : 0;
    }

    /** Moves to a point, or to a point of the cells near it, and returns false if none is within a distance. */
    public boolean moveTo(double[] x, double distance) {
        Require.length("the point", x, dimension);
        double further = 0;
        while (cursor.moveTo(x, further) == Double.POSITIVE_INFINITY) {
            if (!(further < distance)) {
                return false;
            }
            further = further == 0 ? FIRST_SEARCH * distance : 4 * further;
        }
        double[] factors = new double[dimension * line.size()];
        for (int i = 0; i < factors.length; i++) {
            factors[i] = line.value(i % line.size(), cursor.reference[i / line.size()]);
        }
        Arrays.fill(shapes, 1);
        for (int i = 0; i < places.length; i++) {
            shapes[i / dimension] *= factors[i % dimension * line.size() + places[i]];
        }
        return true;
    }

    /** Returns a component of a field at the point that {@link #moveTo} has just found. */
    public double value(String name, int component) {
        double[] values = values(name);
        int components = values.length / cells.points();
        int first = cursor.cell * shapes.length * components
                + Require.inRange("the component", component, 0, components - 1);
        double sum = 0;
        for (int point = 0; point < shapes.length; point++) {
            sum += shapes[point] * values[first + point * components];
        }
        return sum;
    }

    @Override
    public String toString() {
        return "SampledFields[cells=" + cells.points() / shapes.length + ", degree=" + cells.degree() + "]";
    }

    private double[] values(String name) {
        double[] values = cells.arrays().get(name);
        if (values == null) {
            throw new InvalidInputException("there is no field \"" + name + "\"; give one that was read or sampled");
        }
        return values;
    }
}
