package org.rheoslab.flow.result;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.problem.FlowProblem;

/** Numbers to measure after each step, each under the name of a column. Immutable. */
public final class Quantity {
    static final List<String> AXES = List.of("x", "y", "z");
    static final List<String> COMPONENTS = List.of("u", "v", "w");

    private final String name;
    private final String meaning;
    private final Function<Unknowns, List<String>> columns;
    private final Consumer<FlowField> check;
    private final Measure measure;
    private final Slope slope;

    private Quantity(
            String name,
            String meaning,
            Function<Unknowns, List<String>> columns,
            Consumer<FlowField> check,
            Measure measure,
            Slope slope) {
        if (name.isBlank()) {
            throw new InvalidInputException("a quantity's name is empty; give it one");
        }
        this.name = name;
        this.meaning = meaning;
        this.columns = columns;
        this.check = check;
        this.measure = measure;
        this.slope = slope;
    }

    /** Returns the {@linkplain FlowSolution#force force} on a boundary: {@code name.x}, {@code name.y}, {@code name.z}. */
    public static Quantity force(String name, String boundary) {
        return new Quantity(
                name,
                "the force on " + boundary,
                unknowns -> parts(name, AXES.stream().limit(unknowns.dimension)),
                field -> WallLoad.wallId(field.problem(), boundary),
                (solution, time) -> solution.force(boundary, time),
                (sum, axis) -> sum.force(boundary, axis));
    }

    /** Returns the force in its {@linkplain FlowField#surfaceForce surface form}, with the columns of {@link #force}. */
    public static Quantity surfaceForce(String name, String boundary) {
        Quantity force = force(name, boundary);
        return new Quantity(
                name,
                "the surface force on " + boundary,
                force.columns,
                force.check,
                (solution, time) -> solution.at(time).surfaceForce(boundary),
                (sum, axis) -> sum.surfaceForce(boundary, axis));
    }

    /**
     * Returns the {@linkplain FlowSolution#torque torque} on a boundary about a point, by default the origin: {@code
     * name.z} in a plane flow, {@code name.x} in an axisymmetric one, and all three components in 3D.
     */
    public static Quantity torque(String name, String boundary, double... about) {
        double[] given = about.clone();
        Function<FlowField, double[]> centre = field -> given.length == 0
                ? new double[field.mesh().dimension()]
                : Require.length("the torque's centre", given, field.mesh().dimension());
        return new Quantity(
                name,
                "the torque on " + boundary
                        + (Arrays.stream(given).allMatch(x -> x == 0) ? "" : " about " + Arrays.toString(given)),
                unknowns -> parts(
                        name,
                        unknowns.axisymmetric ? Stream.of("x") : AXES.stream().skip(unknowns.dimension == 2 ? 2 : 0)),
                field -> {
                    WallLoad.wallId(field.problem(), boundary);
                    Arrays.stream(centre.apply(field)).forEach(x -> Require.finite("the torque's centre", x));
                },
                (solution, time) -> solution.torque(boundary, centre.apply(solution.atEnd()), time),
                (sum, axis) -> sum.torque(boundary, centre.apply(sum.field()), axis));
    }

    /** Returns the {@linkplain FlowField#flowRate flow rate} out through a boundary. */
    public static Quantity flowRate(String name, String boundary) {
        return new Quantity(
                name,
                "the flow rate through " + boundary,
                unknowns -> List.of(name),
                field -> field.mesh().boundaryId(boundary),
                (solution, time) -> new double[] {solution.at(time).flowRate(boundary)},
                (sum, column) -> sum.flowRate(boundary));
    }

    /** Returns the {@linkplain FlowSolution#heatFlow heat that is conducted} out through a boundary. */
    public static Quantity heatFlow(String name, String boundary) {
        return new Quantity(
                name,
                "the heat flow through " + boundary,
                unknowns -> List.of(name),
                field -> HeatFlows.boundaryId(field.problem(), boundary),
                (solution, time) -> new double[] {solution.heatFlow(boundary, time)},
                (sum, column) -> sum.heatFlow(boundary));
    }

    /** Returns the mean {@linkplain FlowSolution#wallShear wall shear stress} on a boundary. */
    public static Quantity wallShear(String name, String boundary) {
        return new Quantity(
                name,
                "the wall shear stress on " + boundary,
                unknowns -> List.of(name),
                field -> WallLoad.wallId(field.problem(), boundary),
                (solution, time) -> new double[] {solution.wallShear(boundary, time)},
                (sum, column) -> sum.wallShear(boundary));
    }

    /** Returns the velocity and the pressure at a point: {@code name.u}, {@code name.v}, {@code name.w}, {@code name.p}, and with heat {@code name.T}. */
    public static Quantity probe(String name, double... at) {
        double[] position = at.clone();
        return new Quantity(
                name,
                "the probe at " + Arrays.toString(position),
                unknowns -> parts(
                        name,
                        Stream.concat(
                                COMPONENTS.stream().limit(unknowns.velocities),
                                Stream.of("p", "T").limit(unknowns.temperature ? 2 : 1))),
                field -> field.at(position),
                (solution, time) -> {
                    FlowPoint point = solution.at(time).at(position);
                    int velocities = solution.atEnd().mesh().vectorSize();
                    return IntStream.rangeClosed(
                                    0, velocities + (solution.atEnd().hasTemperature() ? 1 : 0))
                            .mapToDouble(i -> variable(point, i, velocities))
                            .toArray();
                },
                (sum, column) -> sum.atPoint(
                        position,
                        point -> variable(point, column, sum.field().mesh().vectorSize())));
    }

    /** Returns the {@linkplain FlowSolution#drivingForce force per volume} that drives a periodic flow at its given rate. */
    public static Quantity drivingForce(String name) {
        return new Quantity(
                name,
                "the driving force",
                unknowns -> List.of(name),
                field -> {
                    if (field.problem().periodicFlow() == null) {
                        throw new InvalidInputException(
                                "no flow rate is driven through a periodic boundary; give one as force.flow_rate");
                    }
                },
                (solution, time) -> new double[] {solution.drivingForce(time)},
                (sum, column) -> sum.drivingForce());
    }

    /** Returns the {@linkplain FlowField#kineticEnergy kinetic energy}. */
    public static Quantity kineticEnergy(String name) {
        return of(
                name,
                "the kinetic energy",
                FlowField::kineticEnergy,
                (sum, column) -> sum.times(sum.field().problem().density() / 2)
                        .overCells(cell -> true, point -> point.speed() * point.speed()));
    }

    /** Returns the {@linkplain FlowField#meanPressure mean pressure} on a boundary. */
    public static Quantity meanPressure(String name, String boundary) {
        return of(
                        name,
                        "the mean pressure on " + boundary,
                        field -> field.meanPressure(boundary),
                        (sum, column) -> sum.meanPressure(boundary))
                .checkedBy(field -> field.meanPressure(boundary));
    }

    /** Returns the {@linkplain FlowField#dissipation dissipated power}. */
    public static Quantity dissipation(String name) {
        return of(
                name,
                "the dissipation",
                FlowField::dissipation,
                (sum, column) -> sum.overCells(cell -> true, point -> point.shearStress() * point.shearRate()));
    }

    /** Returns the {@linkplain FlowField#yieldedFraction share of the volume that has yielded}. */
    public static Quantity yieldedFraction(String name) {
        return of(
                name,
                "the yielded fraction",
                FlowField::yieldedFraction,
                new NoSlope("the yielded fraction counts points, and has no derivative by the flow"));
    }

    /**
     * Returns the integral of a function of the flow over the domain. The {@code integrand} says in words or as a
     * formula what the function is, so that a resumed run can refuse another.
     */
    public static Quantity integral(String name, String integrand, ToDoubleFunction<FlowPoint> function) {
        return of(
                name,
                "the integral of " + integrand,
                field -> field.integral(function),
                (sum, column) -> sum.overCells(cell -> true, function));
    }

    /** Returns an {@link #integral} over a region of the mesh. */
    public static Quantity integralOverRegion(
            String name, String region, String integrand, ToDoubleFunction<FlowPoint> function) {
        return of(
                        name,
                        "the integral of " + integrand + " in " + region,
                        field -> field.integralOverRegion(region, function),
                        (sum, column) -> sum.overCells(sum.field().mesh().region(region), function))
                .checkedBy(field -> field.mesh().region(region));
    }

    /** Returns an {@link #integral} over a boundary. */
    public static Quantity integralOverBoundary(
            String name, String boundary, String integrand, ToDoubleFunction<FlowPoint> function) {
        return of(
                        name,
                        "the integral of " + integrand + " on " + boundary,
                        field -> field.integralOverBoundary(boundary, function),
                        (sum, column) -> sum.overBoundary(boundary, (point, normal) -> function.applyAsDouble(point)))
                .checkedBy(field -> field.mesh().boundaryId(boundary));
    }

    /** Returns any function of the field, in one column. Its error cannot be estimated, as that of an {@link #integral} can. */
    public static Quantity of(String name, ToDoubleFunction<FlowField> function) {
        return of(
                name,
                "a function of the field",
                function,
                new NoSlope("a function of the whole field has no known derivative; state it as an integral"));
    }

    private static Quantity of(String name, String meaning, ToDoubleFunction<FlowField> function, Slope slope) {
        return new Quantity(
                name,
                meaning,
                unknowns -> List.of(name),
                field -> {},
                (solution, time) -> new double[] {function.applyAsDouble(solution.at(time))},
                slope);
    }

    /** Returns this quantity with each value multiplied by a factor, as for a drag coefficient. */
    public Quantity scaled(double factor) {
        Require.finite("the scale of \"" + name + "\"", factor);
        return new Quantity(
                name,
                factor == 1 ? meaning : meaning + " times " + factor,
                columns,
                check,
                (solution, time) -> Arrays.stream(measure.of(solution, time))
                        .map(value -> factor * value)
                        .toArray(),
                slope instanceof NoSlope ? slope : (sum, column) -> slope.addTo(sum.times(factor), column));
    }

    /** Returns this quantity with other names for its columns, one for each. */
    public Quantity withColumns(String... names) {
        List<String> renamed = List.of(names);
        Function<Unknowns, List<String>> checked = unknowns -> {
            int count = columns.apply(unknowns).size();
            Require.inRange("the number of column names of \"" + name + "\"", renamed.size(), count, count);
            return renamed;
        };
        return new Quantity(name, meaning, checked, check, measure, slope);
    }

    /** Returns the names of the columns in a plane or a 3D flow without a temperature. */
    public List<String> columns(int dimension) {
        return columns.apply(new Unknowns(dimension, dimension, false, false));
    }

    /** Returns the names of the columns in a problem. */
    public List<String> columns(FlowProblem problem) {
        Mesh mesh = problem.mesh();
        return columns.apply(
                new Unknowns(mesh.dimension(), mesh.vectorSize(), mesh.isAxisymmetric(), problem.heat() != null));
    }

    /**
     * Checks, without a solution, that this quantity can be measured on fields like the given one.
     *
     * @throws InvalidInputException naming the quantity, if its boundary is unknown or its point is outside the mesh
     */
    public void check(FlowField field) {
        try {
            check.accept(field);
        } catch (InvalidInputException e) {
            throw new InvalidInputException("the quantity \"" + name + "\" cannot be measured: " + e.getMessage(), e);
        }
    }

    /** Returns the values at a time in a step by column, in order. Both ends of each step show the jumps between steps. */
    public Map<String, Double> measure(FlowSolution solution, double time) {
        double[] values = measure.of(solution, time);
        Map<String, Double> byColumn = new LinkedHashMap<>();
        for (String column : columns(solution.atEnd().problem())) {
            byColumn.put(column, values[byColumn.size()]);
        }
        return byColumn;
    }

    /** Returns why the error of this quantity cannot be {@linkplain FlowSolution#estimate estimated}, if it cannot. */
    public Optional<String> obstacleToEstimate() {
        return slope instanceof NoSlope none ? Optional.of(none.reason) : Optional.empty();
    }

    /** Says what is measured. Checkpoints keep this text and refuse another, so its wording must not change. */
    @Override
    public String toString() {
        return meaning;
    }

    /** Adds the derivative of a column, by its index. */
    void differentiate(Sensitivity sum, int column) {
        slope.addTo(sum, column);
    }

    private static double variable(FlowPoint point, int index, int velocities) {
        return index < velocities
                ? point.velocity(index)
                : index == velocities ? point.pressure() : point.temperature();
    }

    private Quantity checkedBy(Consumer<FlowField> other) {
        return new Quantity(name, meaning, columns, other, measure, slope);
    }

    private static List<String> parts(String name, Stream<String> suffixes) {
        return suffixes.map(suffix -> name + "." + suffix).toList();
    }

    /** What the columns depend on. */
    private record Unknowns(int dimension, int velocities, boolean axisymmetric, boolean temperature) {}

    private interface Slope {
        void addTo(Sensitivity sum, int column);
    }

    private record NoSlope(String reason) implements Slope {
        @Override
        public void addTo(Sensitivity sum, int column) {
            throw new IllegalStateException(reason);
        }
    }

    private interface Measure {
        double[] of(FlowSolution solution, double time);
    }
}
