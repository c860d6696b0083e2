package org.rheoslab.flow.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.flow.internal.Vectors;

/**
 * The flow along a line or a boundary, as a table. Its columns are the distance {@code s}, the coordinates, {@code u v w}
 * and {@code p}, any temperature {@code T}, {@code shear_rate}, {@code viscosity} and {@code shear_stress}. Immutable. On several processes its
 * methods are collective, and each process gets the whole table.
 */
public abstract class FlowProfile {
    private static final int MOST_POINTS = 100_000;

    private final String name;

    FlowProfile(String name) {
        if (name.isBlank()) {
            throw new InvalidInputException("a profile's name is empty; give it one");
        }
        this.name = name;
    }

    /** Returns the profile at evenly spaced points of a line. A point outside the mesh has NaN for the flow. */
    public static FlowProfile alongLine(String name, double[] from, double[] to, int points) {
        return new Line(
                name,
                from.clone(),
                Require.length("to", to, from.length).clone(),
                Require.inRange("points", points, 2, MOST_POINTS));
    }

    /**
     * Returns the profile along a boundary. Unless that is periodic or an axis, it also has the magnitude of the {@linkplain
     * WallShearField wall shear stress}, {@code wall_shear}, and its components, {@code wall_shear.x} and so on.
     *
     * <p>In 2D it has evenly spaced points of each face, in their order along the boundary. Each connected {@code piece}
     * begins where x is least, and {@code s} is the length from there. In 3D it has the faces' centres, and {@code s} is
     * the distance along the coordinate axis on which they spread most.
     */
    public static FlowProfile alongBoundary(String name, String boundary) {
        return new BoundaryProfile(name, boundary);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /**
     * Checks, without a solution, that this profile can be taken of fields like the given one.
     *
     * @throws InvalidInputException naming the profile, if its boundary is unknown or its line misses the mesh
     */
    public void check(FlowField field) {
        try {
            requirePlaceIn(field);
        } catch (InvalidInputException e) {
            throw new InvalidInputException("the profile \"" + name + "\" cannot be taken: " + e.getMessage(), e);
        }
    }

    /** Returns the columns by their names, in order, at the end of a step. */
    public abstract Map<String, double[]> measure(FlowSolution solution);

    @Override
    public String toString() {
        return "FlowProfile[" + name + ", " + place() + "]";
    }

    abstract String place();

    abstract void requirePlaceIn(FlowField field);

    /** Returns the values that every profile has at a point, after {@code s}. */
    static Map<String, Double> row(FlowField field, FlowPoint point) {
        Map<String, Double> row = new LinkedHashMap<>();
        for (int axis = 0; axis < field.mesh().dimension(); axis++) {
            row.put(Quantity.AXES.get(axis), point.position(axis));
        }
        for (int axis = 0; axis < field.mesh().vectorSize(); axis++) {
            row.put(Quantity.COMPONENTS.get(axis), point.velocity(axis));
        }
        row.put("p", point.pressure());
        if (field.hasTemperature()) {
            row.put("T", point.temperature());
        }
        row.put("shear_rate", point.shearRate());
        row.put("viscosity", point.viscosity());
        row.put("shear_stress", point.shearStress());
        return row;
    }

    /** Turns rows, which begin with {@code s}, into columns. */
    static Map<String, double[]> columns(List<String> namesAfterDistance, List<double[]> rows) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (int i = 0; i <= namesAfterDistance.size(); i++) {
            int place = i;
            columns.put(
                    i == 0 ? "s" : namesAfterDistance.get(i - 1),
                    rows.stream().mapToDouble(row -> row[place]).toArray());
        }
        return columns;
    }

    private static final class Line extends FlowProfile {
        private final double[] from;
        private final double[] span;
        private final int points;

        Line(String name, double[] from, double[] to, int points) {
            super(name);
            this.from = from;
            this.points = points;
            span = to;
            Vectors.add(-1, from, span);
            Require.positive("the length of the profile \"" + name + "\"", Vectors.length(span));
        }

        @Override
        void requirePlaceIn(FlowField field) {
            FlowPoint point = field.newPoint();
            for (int i = 0; i < points; i++) {
                if (point.moveTo(position(i))) {
                    return;
                }
            }
            throw new InvalidInputException("all its points lie outside the mesh; give a line through the fluid");
        }

        @Override
        public Map<String, double[]> measure(FlowSolution solution) {
            FlowField field = solution.atEnd();
            FlowPoint point = field.newPoint();
            List<String> names = List.copyOf(row(field, point).keySet());
            List<double[]> rows = new ArrayList<>();
            for (int i = 0; i < points; i++) {
                double[] row = new double[1 + names.size()];
                Arrays.fill(row, Double.NaN);
                if (point.moveTo(position(i))) {
                    List<Double> values = List.copyOf(row(field, point).values());
                    Arrays.setAll(row, column -> column == 0 ? 0 : values.get(column - 1));
                }
                row[0] = Vectors.length(span) * i / (points - 1);
                System.arraycopy(position(i), 0, row, 1, from.length);
                rows.add(row);
            }
            return columns(names, rows);
        }

        @Override
        String place() {
            return points + " points from " + Arrays.toString(from) + " to " + Arrays.toString(position(points - 1));
        }

        private double[] position(int point) {
            double[] position = from.clone();
            Arrays.setAll(position, axis -> from[axis] + span[axis] * point / (points - 1));
            return position;
        }
    }
}
