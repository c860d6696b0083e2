package org.rheoslab.flow.discrete;

import static org.rheoslab.flow.form.Fluid.VELOCITY;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rheoslab.fem.form.Scalar;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.Vector;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.FlowProblem;

/** The uniform force that drives a given flow rate through a periodic boundary, as the multiplier of a constraint. */
final class PeriodicDrive {
    /** The pressure gradient in a channel of the width {@code H} is this times {@code mu U / H^2}. */
    private static final double CHANNEL = 12;

    final Term term;
    private final FlowProblem.PeriodicFlow flow;
    private final MeshRule rule;
    private final int dimension;
    private final double area;
    private final double width;
    private final double[] direction;
    private double stiffness;

    /** Collective. */
    PeriodicDrive(FlowProblem.PeriodicFlow flow, Space space) {
        this.flow = flow;
        Mesh mesh = space.mesh();
        rule = MeshRule.gauss(space, 0);
        dimension = mesh.dimension();
        area = areaOf(flow.boundary());
        double volume = rule.integrate(at -> 1);
        List<String> periodic = mesh.boundaryNames().stream()
                .filter(name -> mesh.isPeriodic(mesh.boundaryId(name)))
                .toList();
        double walls = mesh.boundaryNames().stream()
                .filter(name -> !periodic.contains(name))
                .mapToDouble(this::areaOf)
                .sum();
        width = walls > 0 ? 2 * volume / walls : volume / area;
        direction = direction(periodic);
        term = Term.constraint(
                        Term.onBoundary(
                                flow.boundary(),
                                q -> q.test(VELOCITY, q.normal().negated())),
                        Term.inCells(q -> q.test(
                                VELOCITY, Vector.of(q.dimension(), c -> Scalar.of(c < dimension ? direction[c] : 0)))),
                        flow.value(),
                        () -> stiffness)
                .named("driving force");
    }

    /** Returns the largest mean speed through the boundary at some times. */
    double speed(double[] times) {
        return DoubleStream.of(times).map(flow.value()).map(Math::abs).max().orElseThrow() / area;
    }

    /** Returns a test function that vanishes on the walls, and on which the unit force does unit work. Collective. */
    double[] unitWork(Space space) {
        double[] test = space.interpolate((x, value) -> System.arraycopy(direction, 0, value, 0, dimension));
        boolean[] onWalls = BoundaryNodes.mask(space, id -> !space.mesh().isPeriodic(id));
        Arrays.setAll(test, dof -> onWalls[dof] ? 0 : test[dof]);
        space.distribute(test);
        double[] value = new double[dimension];
        double work = rule.integrate(at -> {
            at.values(test, value);
            return Vectors.dot(value, direction);
        });
        return Arrays.stream(test).map(entry -> entry / work).toArray();
    }

    /** Estimates the force that a flow rate takes, from the sizes of the viscosity and of {@code rho / tau}. */
    void fitTo(double viscosity, double inertiaRate) {
        stiffness = (CHANNEL * viscosity / (width * width) + inertiaRate) / area;
    }

    /** With one pair of periodic boundaries the force points from one to the other, and with more along the normal. */
    private double[] direction(List<String> periodic) {
        double[] along = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            int c = axis;
            along[c] = periodic.size() == 2
                    ? rule.integrateOverBoundary(
                                    periodic.get(1 - periodic.indexOf(flow.boundary())), (at, n) -> at.position()[c])
                            - rule.integrateOverBoundary(flow.boundary(), (at, n) -> at.position()[c])
                    : -rule.integrateOverBoundary(flow.boundary(), (at, n) -> n[c]);
        }
        double length = Vectors.length(along);
        return Arrays.stream(along).map(part -> part / length).toArray();
    }

    private double areaOf(String boundary) {
        return rule.integrateOverBoundary(boundary, (at, normal) -> 1);
    }
}
