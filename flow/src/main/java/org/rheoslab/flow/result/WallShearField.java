package org.rheoslab.flow.result;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.space.Space;
import org.rheoslab.fem.vtk.BoundaryGrid;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.internal.Vectors;

/**
 * The shear stress {@code tau} that the fluid exerts on some walls, point by point, consistent with {@link
 * FlowSolution#wallShear}. Given each step of a flow in time, it also has the means of {@code tau} and of {@code |tau|},
 * and the oscillatory shear index {@code (1 - |mean tau| / mean |tau|) / 2}.
 *
 * <pre>{@code
 * WallShearField walls = new WallShearField(simulation.field(), List.of("wall"), 0.8);
 * simulation.observe(step -> walls.add(step.solution()));
 * simulation.run();
 * walls.writeVtu(Path.of("walls.vtu"), simulation.solution());
 * }</pre>
 *
 * <p>On an adaptive mesh the points are those of the solution that was given last, and the averages are interpolated to them.
 *
 * <p>For the thread that solves. On several processes each has its own points, and the methods that take a solution or
 * a checkpoint are collective.
 */
public final class WallShearField {
    private static final String SAVED = "wall shear";
    private static final String WALLS = "walls";
    private static final String WINDOW = "wall shear window";

    private final List<String> walls;
    private final int dimension;
    private final int components;
    private final double from;
    private final boolean first;

    private Space space;
    private BoundaryGrid grid;

    /** For each point, the integrals over time of the stress's components and of its magnitude. */
    private double[] integrals;

    private double since;
    private double until;

    /**
     * Takes some boundaries of a field's mesh, and averages from a time on.
     *
     * @throws InvalidInputException if a boundary is unknown, periodic or an axis
     */
    public WallShearField(FlowField field, List<String> boundaries, double averageFrom) {
        check(field, boundaries);
        walls = boundaries.stream().distinct().sorted().toList();
        space = field.space();
        grid = gridOf(space, walls);
        first = field.communicator().rank() == 0;
        dimension = field.mesh().dimension();
        components = field.mesh().vectorSize();
        from = Require.nonNegative("the time from which to average", averageFrom);
        integrals = new double[grid.size() * (components + 1)];
        since = from;
        until = from;
    }

    /** Refuses boundaries as the constructor does. */
    public static void check(FlowField field, List<String> boundaries) {
        Require.atLeast("the number of walls", boundaries.size(), 1);
        boundaries.forEach(wall -> WallLoad.wallId(field.problem(), wall));
    }

    /** Returns this process's points, to which the arrays of values belong. */
    public BoundaryGrid points() {
        return grid;
    }

    /** Returns {@code tau} at a time in a step, as {@code [point * mesh.vectorSize() + component]}. */
    public double[] stress(FlowSolution solution, double time) {
        FlowField field = solution.at(time);
        follow(field.space());
        double[] stresses = new double[grid.size() * components];
        double[] normal = new double[dimension];
        double[] stress = new double[components];
        for (String wall : walls) {
            WallLoad.Shear shear = solution.wallLoad(wall, time).shear(field);
            int id = field.mesh().boundaryId(wall);
            for (int point = 0; point < grid.size(); point++) {
                if (grid.boundaryId(point) == id) {
                    shear.at(grid.moveTo(point, normal), normal, stress);
                    System.arraycopy(stress, 0, stresses, point * components, components);
                }
            }
        }
        return stresses;
    }

    /** Adds to the averages the part of a step that they do not have yet, by the step's own Radau rule. */
    public void add(FlowSolution step) {
        follow(step.atEnd().space());
        double length = step.endTime() - Math.max(until, step.startTime());
        if (!(length > 1e-9 * (step.endTime() - step.startTime()))) {
            return;
        } else if (until == since) {
            since = step.endTime() - length;
        } else if (step.startTime() - until > 1e-9 * length) {
            throw new InvalidInputException("the averages end at time " + until + " and this step begins at "
                    + step.startTime() + "; add every step");
        }
        Quadrature rule = Quadrature.rightRadau(step.timeNodes());
        for (int node = 0; node < rule.size(); node++) {
            double[] stresses = stress(step, step.endTime() - (1 - rule.points()[node]) * length);
            double weight = rule.weights()[node] * length;
            for (int point = 0; point < grid.size(); point++) {
                double[] stress = Arrays.copyOfRange(stresses, point * components, (point + 1) * components);
                for (int c = 0; c <= components; c++) {
                    integrals[point * (components + 1) + c] +=
                            weight * (c < components ? stress[c] : Vectors.length(stress));
                }
            }
        }
        until = step.endTime();
    }

    /** Returns the time at which the averages begin. It is later than was asked if earlier steps were not added. */
    public double averagedSince() {
        return since;
    }

    /** Returns the mean of {@code tau} over time, laid out as {@link #stress}. Before any time has passed it is NaN. */
    public double[] meanStress() {
        return IntStream.range(0, integrals.length)
                .filter(i -> i % (components + 1) < components)
                .mapToDouble(i -> integrals[i] / (until - since))
                .toArray();
    }

    /** Returns the mean of {@code |tau|} over time at each point, which is known as TAWSS. */
    public double[] meanMagnitude() {
        return IntStream.range(0, grid.size())
                .mapToDouble(point -> integrals[point * (components + 1) + components] / (until - since))
                .toArray();
    }

    /** Returns the oscillatory shear index at each point: 0 for a stress of one direction, 1/2 for one of no mean. */
    public double[] oscillatoryShearIndex() {
        double[] mean = meanStress();
        double[] index = meanMagnitude();
        for (int point = 0; point < index.length; point++) {
            double net = Vectors.length(Arrays.copyOfRange(mean, point * components, (point + 1) * components));
            index[point] = index[point] == 0 ? 0 : Math.max(0, 1 - net / index[point]) / 2;
        }
        return index;
    }

    /**
     * Writes the walls with {@code wall_shear_stress} at the end of a step and their {@code boundary} numbers, and for a
     * flow in time {@code mean_wall_shear_stress}, {@code tawss} and {@code osi}.
     *
     * @return the file to open, as from {@link FlowField#writeVtu}
     */
    public Path writeVtu(Path file, FlowSolution solution) throws IOException {
        List<BoundaryGrid.Values> fields = new ArrayList<>(List.of(
                new BoundaryGrid.Values("wall_shear_stress", components, stress(solution, solution.endTime())),
                new BoundaryGrid.Values(
                        "boundary",
                        1,
                        IntStream.range(0, grid.size())
                                .mapToDouble(grid::boundaryId)
                                .toArray())));
        if (solution.startTime() < solution.endTime()) {
            fields.add(new BoundaryGrid.Values("mean_wall_shear_stress", components, meanStress()));
            fields.add(new BoundaryGrid.Values("tawss", 1, meanMagnitude()));
            fields.add(new BoundaryGrid.Values("osi", 1, oscillatoryShearIndex()));
        }
        return grid.writeVtu(file, fields);
    }

    /** Returns a checkpoint that also holds the averages. */
    public Checkpoint addTo(Checkpoint checkpoint) {
        return checkpoint
                .withNotes(SAVED, description())
                .withArray(SAVED, integrals.clone())
                .withArray(WINDOW, first ? new double[] {since, until} : new double[0]);
    }

    /** Takes a checkpoint's averages if they are of the same walls and from the same time, and otherwise begins anew. */
    public void restore(Checkpoint checkpoint) {
        if (checkpoint.notes(SAVED).equals(description())) {
            double[] window = checkpoint.array(WINDOW, 2);
            integrals = checkpoint.piece(SAVED, integrals.length);
            since = window[0];
            until = window[1];
        } else {
            Arrays.fill(integrals, 0);
            since = Math.max(from, checkpoint.time());
            until = since;
        }
    }

    @Override
    public String toString() {
        return "WallShearField[walls=" + walls + ", averaged from " + since + " to " + until + "]";
    }

    private static BoundaryGrid gridOf(Space space, List<String> walls) {
        List<Integer> ids = walls.stream().map(space.mesh()::boundaryId).toList();
        return new BoundaryGrid(space, space.element().degree(), ids::contains);
    }

    private void follow(Space next) {
        if (next.equals(space)) {
            return;
        }
        BoundaryGrid points = gridOf(next, walls);
        if (!next.mesh().hasSameCells(space.mesh())) {
            integrals = points.interpolate(grid, components + 1, integrals);
            // A polynomial through magnitudes can fall below the magnitude of the mean, and below zero.
            for (int last = components; last < integrals.length; last += components + 1) {
                integrals[last] = Math.max(
                        integrals[last], Vectors.length(Arrays.copyOfRange(integrals, last - components, last)));
            }
        }
        space = next;
        grid = points;
    }

    private Map<String, String> description() {
        return Map.of(WALLS, walls + " from " + from);
    }
}
