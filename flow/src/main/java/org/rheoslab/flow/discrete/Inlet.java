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
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.BoundaryCondition.FlowRate;
import org.rheoslab.flow.problem.BoundaryCondition.Velocity;
import org.rheoslab.flow.problem.BoundaryCondition.WallSlip;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.nonlinear.law.InhomogeneousLaw;

/** The velocity at the nodes of a boundary with a given flow rate. Every process finds all of it, and the same. */
final class Inlet {
    private final FlowProblem problem;
    private final int boundaryId;
    private final FlowRate condition;
    private final Section section;
    private final int components;

    /** The points of the rim at which a wall holds the fluid or rubs on it. */
    private final List<RimPoint> walls;

    private final double @Nullable [] duct;

    /** For each node the inward unit vector of its velocity, and the flow rate of its shape function along that. */
    private final double[][] directions;

    private final double[] fluxes;
    private final double area;
    private final @Nullable DevelopedProfile profile;

    /** The flow rate and then the speed of each wall, for which the {@link #speeds} hold. */
    private double[] data = new double[0];

    private double[] speeds = new double[0];
    private double time = Double.NaN;

    /** Collective. */
    Inlet(FlowProblem problem, Space space, int boundaryId, FlowRate condition) {
        this.problem = problem;
        this.boundaryId = boundaryId;
        this.condition = condition;
        section = new Section(space, boundaryId);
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
        double[] now = new double[1 + walls.size()];
        Arrays.setAll(now, i -> i == 0 ? condition.value().applyAsDouble(newTime) : speedOf(walls.get(i - 1), newTime));
        if (!Arrays.equals(now, data)) {
            speeds = solve(now[0], Arrays.copyOfRange(now, 1, now.length), newTime);
            data = now;
        }
        time = newTime;
    }

    private double[] solve(double flowRate, double[] wallSpeeds, double atTime) {
        double[] given = new double[fluxes.length];
        double speed = DoubleStream.of(wallSpeeds).map(Math::abs).reduce(Math.abs(flowRate / area), Math::max);
        if (profile == null || speed == 0) {
            Arrays.fill(given, flowRate / area);
            return given;
        }
        List<DevelopedProfile.Point> points = new ArrayList<>();
        double rate = speed * walls.stream().mapToDouble(this::perimeter).sum() / area;
        section.points.forEach(point -> points.add(sheared(point, rate)));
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
    private DevelopedProfile.Point sheared(Section.Point point, double typicalRate) {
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
                InhomogeneousLaw.localOf(problem.law(), point.position()),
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
