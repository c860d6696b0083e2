package org.rheoslab.examples;

import java.util.Arrays;
import java.util.function.Supplier;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.MemoryEstimate;
import org.rheoslab.flow.Schedule;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.FlowPoint;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.PDelta;

/**
 * The shear-thinning flow round a cylinder of arXiv 2603.28706. The DFG channel's parabolic inflow rises from rest to the
 * mean speed 1 during the first unit of time, and leaves through a do-nothing outlet. The outlet has a backflow term on the whole velocity, which is zero
 * while fluid only leaves.
 */
public final class CylinderFlow {
    /** The paper's exponent {@code p}. */
    public static final double P = 1.25;

    /** The paper's regularisation {@code delta}. */
    public static final double DELTA = 1e-10;

    /** The paper's {@code nu}; its {@code nu_inf} is 0. */
    public static final double NU = 1e-3;

    private static final double HEIGHT = 0.41;
    private static final double DIAMETER = 0.1;
    private static final double STEPS_PER_TIME_AT_LEVEL_0 = 53;

    private final PDelta law;

    /** Creates the flow for the parameters of a {@link PDelta} law. */
    public CylinderFlow(double p, double delta, double nu, double nuInfinity) {
        law = new PDelta(p, delta, nu, nuInfinity);
    }

    /** Returns how many of the paper's steps reach an end time: 848 at level 1 for its end time of 8. */
    public static int paperSteps(int level, double end) {
        double steps = Math.scalb(STEPS_PER_TIME_AT_LEVEL_0, Require.atLeast("level", level, 0));
        return Math.max(1, (int) Math.rint(steps * Require.positive("end", end)));
    }

    /** Returns the problem on the mesh of {@code 76 * 4^level} cells. */
    public FlowProblem problem(int level) {
        return problemFrom(0, level).build();
    }

    private FlowProblem.Builder problemFrom(double start, int level) {
        return FlowProblem.builder(Meshes.dfg2d().refine(Require.atLeast("level", level, 0)), law)
                .boundary("inlet", BoundaryCondition.velocity((x, time, value) -> inflow(x, start + time, value)))
                .boundary("outlet", BoundaryCondition.outflow().withBackflow(0.5))
                .otherBoundaries(BoundaryCondition.noSlip());
    }

    /**
     * Returns the run as the paper makes it: Nitsche's method and conservative convection whatever the discretisation says, and equal steps that are
     * never retried. It measures the coefficients {@code drag} and {@code lift}, {@code 2 F / 0.1}.
     */
    public Simulation.Builder simulation(int level, double end, int steps, Discretization discretization) {
        return simulation(level, end, steps, discretization, () -> problem(level));
    }

    /**
     * Returns a run with the paper's steps that goes on from the field of another mesh, which each process must have
     * whole. Its clock starts at 0, so it ends
     * at {@code end} less the field's time.
     */
    public Simulation.Builder continuation(FlowField from, int level, double end, Discretization discretization) {
        ThreadLocal<FlowPoint> points = ThreadLocal.withInitial(from::newPoint);
        VectorField velocity = (x, time, value) -> {
            FlowPoint point = points.get();
            // A node on the circle may lie just outside the other mesh, where the fluid is at rest.
            boolean inside = point.moveWithinPart(x);
            Arrays.setAll(value, axis -> inside ? point.velocity(axis) : 0);
        };
        double length = end - from.time();
        return simulation(
                level,
                length,
                paperSteps(level, length),
                discretization,
                () -> problemFrom(from.time(), level).initialVelocity(velocity).build());
    }

    private static Simulation.Builder simulation(
            int level, double end, int steps, Discretization discretization, Supplier<FlowProblem> problem) {
        Schedule schedule =
                Schedule.fixed(end, end / Require.atLeast("steps", steps, 1)).withoutRetries();
        MemoryEstimate.require(2, Meshes.dfg2d().cellCount() * Math.pow(4, level), discretization, schedule);
        return Simulation.builder(problem.get())
                .schedule(schedule)
                .discretization(discretization
                        .withDirichlet(Discretization.Dirichlet.NITSCHE)
                        .withConvection(Discretization.Convection.CONSERVATIVE)
                        .withCipLength(Discretization.CipLength.FACE))
                .quantity(dragAndLift());
    }

    /** Returns the quantity that gives the columns {@code drag} and {@code lift}. */
    public static Quantity dragAndLift() {
        return Quantity.force("c", "cylinder").scaled(2 / DIAMETER).withColumns("drag", "lift");
    }

    @Override
    public String toString() {
        return "CylinderFlow[law=" + law + "]";
    }

    private static void inflow(double[] point, double time, double[] value) {
        double ramp = time < 1 ? (1 - Math.cos(Math.PI * time)) / 2 : 1;
        value[0] = ramp * 6 * point[1] * (HEIGHT - point[1]) / (HEIGHT * HEIGHT);
        value[1] = 0;
    }
}
