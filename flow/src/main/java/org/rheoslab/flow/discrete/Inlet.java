package org.rheoslab.flow.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.solver.LinearReport;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.core.solver.StopReason;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.discrete.Section.RimPoint;
import org.rheoslab.flow.form.LocalLaws;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.BoundaryCondition.FlowRate;
import org.rheoslab.flow.problem.BoundaryCondition.Velocity;
import org.rheoslab.flow.problem.BoundaryCondition.WallSlip;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.Heat;
import org.rheoslab.flow.problem.HeatCondition;
import org.rheoslab.flow.problem.VectorField;

/** The velocity at the nodes of a boundary with a given flow rate. Every process finds all of it, and the same. */
final class Inlet {
    private final FlowProblem problem;
    private final int boundaryId;
    private final FlowRate condition;
    private final Section section;
    private final LocalLaws laws;
    private final int components;

    /** The points of the rim at which a wall holds the fluid or rubs on it. */
    private final List<RimPoint> walls;

    private final double @Nullable [] duct;

    /** For each node the inward unit vector of its velocity, and the flow rate of its shape function along that. */
    private final double[][] directions;

    private final double[] fluxes;
    private final double area;
    private final @Nullable DevelopedProfile profile;

    /** The flow rate, the walls' speeds and the temperatures for which the {@link #speeds} hold. */
    private double[][] data = new double[0][];

    private double[] speeds = new double[0];
    private double time = Double.NaN;

    /** Collective. */
    Inlet(FlowProblem problem, Space space, int boundaryId, FlowRate condition) {
        this.problem = problem;
        this.boundaryId = boundaryId;
        this.condition = condition;
        laws = new LocalLaws(space.mesh(), problem.law(), problem.shift());
        section = new Section(space, boundaryId, laws);
        components = space.mesh().vectorSize();
        walls = section.rim.stream()
                .filter(at ->
                        beside(at) instanceof Velocity || (beside(at) instanceof WallSlip wall && wall.friction() > 0))
                .toList();
        duct = DuctDirection.of(
                        section,
                        section.rim.stream()
                                .filter(at ->
                                        !(beside(at) instanceof FlowRate) && problem.outlet(at.boundaryId()) == null)
                                .map(RimPoint::normal)
                                .toList())
                .orElse(null);
        directions = directions();
        fluxes = new double[directions.length];
        for (Section.Point point : section.points) {
            for (int i = 0; i < point.nodes().length; i++) {
                int node = point.nodes()[i];
                fluxes[node] -= point.area() * point.shapes()[i] * Vectors.dot(point.normal(), directions[node]);
            }
        }
        area = DoubleStream.of(fluxes).sum();
        boolean[] fixed = new boolean[fluxes.length];
        walls.forEach(at -> fixed[at.node()] |= beside(at) instanceof Velocity);
        profile = condition.profile() == FlowRate.Profile.UNIFORM || walls.isEmpty()
                ? null
                : new DevelopedProfile(
                        fluxes,
                        fixed,
                        section.points.stream().map(Section.Point::nodes).toList());
    }

    /** Writes the velocity of a node, which is named by its first unknown on this process. */
    void velocity(int dof, double atTime, double[] value) {
        if (atTime != time) {
            moveTo(atTime);
        }
        int node = section.nodeOf(dof);
        Arrays.setAll(value, c -> c < section.dimension ? speeds[node] * directions[node][c] : 0);
    }

    private void moveTo(double newTime) {
        double flowRate = condition.value().applyAsDouble(newTime);
        double[] wallSpeeds =
                walls.stream().mapToDouble(at -> speedOf(at, newTime)).toArray();
        double[] temperatures = section.points.stream()
                .mapToDouble(point -> temperatureAt(point.position(), newTime))
                .toArray();
        double[][] now = {{flowRate}, wallSpeeds, temperatures};
        if (!Arrays.deepEquals(now, data)) {
            speeds = solve(flowRate, wallSpeeds, temperatures, newTime);
            data = now;
        }
        time = newTime;
    }

    private double[] solve(double flowRate, double[] wallSpeeds, double[] temperatures, double atTime) {
        double[] given = new double[fluxes.length];
        double speed = DoubleStream.of(wallSpeeds).map(Math::abs).reduce(Math.abs(flowRate / area), Math::max);
        if (profile == null || speed == 0) {
            Arrays.fill(given, flowRate / area);
            return given;
        }
        List<DevelopedProfile.Point> points = new ArrayList<>();
        double rate = speed * walls.stream().mapToDouble(this::perimeter).sum() / area;
        for (int i = 0; i < temperatures.length; i++) {
            points.add(sheared(section.points.get(i), temperatures[i], rate));
        }
        boolean[] seen = new boolean[fluxes.length];
        for (int i = 0; i < wallSpeeds.length; i++) {
            RimPoint at = walls.get(i);
            if (beside(at) instanceof WallSlip wall) {
                points.add(new DevelopedProfile.Point(
                        perimeter(at),
                        new int[] {at.node()},
                        new double[][] {{1}},
                        wallSpeeds[i],
                        WallFriction.law(wall, speed),
                        speed));
            } else if (!seen[at.node()] || Math.abs(wallSpeeds[i]) < Math.abs(given[at.node()])) {
                seen[at.node()] = true;
                given[at.node()] = wallSpeeds[i];
            }
        }
        return profile.solve(points, given, flowRate)
                .orElseThrow(() -> new SolveFailedException(
                        "no developed profile was found on the boundary \""
                                + problem.mesh().boundaryNames().get(boundaryId) + "\" for the flow rate " + flowRate
                                + " at time " + atTime + "; check that the law's stress rises with the shear rate,"
                                + " or give the uniform profile",
                        new LinearReport(StopReason.ITERATION_LIMIT, 0, Double.NaN, Double.NaN)));
    }

    /** The speed is constant along the duct, which fixes the part of its gradient across the section. */
    private DevelopedProfile.Point sheared(Section.Point point, double temperature, double typicalRate) {
        double[] along = Optional.ofNullable(duct).orElse(point.normal());
        double cosine = Vectors.dot(along, point.normal());
        double[][] rows = new double[point.nodes().length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = point.gradients()[i].clone();
            Vectors.add(-Vectors.dot(rows[i], along) / cosine, point.normal(), rows[i]);
        }
        return new DevelopedProfile.Point(
                point.area() * Math.abs(cosine),
                point.nodes(),
                rows,
                0,
                laws.at(point.region(), point.position(), temperature),
                typicalRate);
    }

    /** Returns a point's share of the wall's area, for each length of the duct. */
    private double perimeter(RimPoint at) {
        if (section.dimension == 2) {
            return problem.mesh().symmetry().weight(at.position()[1]);
        }
        double[] across = at.tangent().clone();
        Vectors.add(-Vectors.dot(across, directions[at.node()]), directions[at.node()], across);
        return Vectors.length(across);
    }

    /** Returns the inlet's temperature or, where that is not given, the initial one. */
    private double temperatureAt(double[] position, double atTime) {
        Heat heat = problem.heat();
        if (heat == null || problem.shift() == null) {
            return Double.NaN;
        }
        return problem.heatCondition(boundaryId) instanceof HeatCondition.Temperature given
                ? given.value().evaluate(position, atTime)
                : heat.initial().evaluate(position, 0);
    }

    private double speedOf(RimPoint at, double atTime) {
        VectorField field = beside(at) instanceof Velocity given
                ? given.value()
                : beside(at) instanceof WallSlip wall ? wall.value() : VectorField.ZERO;
        double[] value = new double[components];
        field.evaluate(at.position(), atTime, value);
        return Vectors.dot(directions[at.node()], value);
    }

    private double[][] directions() {
        double[][] inward = new double[section.nodeCount()][section.dimension];
        if (duct != null) {
            Arrays.fill(inward, duct);
            return inward;
        }
        for (Section.Point point : section.points) {
            for (int i = 0; i < point.nodes().length; i++) {
                Vectors.add(-point.shapes()[i] * point.shapes()[i], point.normal(), inward[point.nodes()[i]]);
            }
        }
        for (double[] direction : inward) {
            double length = Vectors.length(direction);
            Arrays.setAll(direction, axis -> direction[axis] / length);
        }
        return inward;
    }

    private @Nullable BoundaryCondition beside(RimPoint at) {
        return problem.condition(at.boundaryId());
    }
}
