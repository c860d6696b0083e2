package org.rheoslab.flow.result;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.PointLocator;
import org.rheoslab.fem.space.Space;
import org.rheoslab.fem.vtk.PointField;
import org.rheoslab.fem.vtk.VtuFile;
import org.rheoslab.flow.form.LocalLaws;
import org.rheoslab.flow.internal.Kinematics;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.FlowProblem;

/**
 * The velocity, the pressure and any temperature at one time. Immutable, so on one process several threads may sample it at once. On
 * several, each has a part of the field; the point values, the integrals and the files are then those of the whole, and
 * are collective.
 */
public final class FlowField {
    private final FlowProblem problem;
    private final Space space;
    private final LazyLocator locator;
    private final double[] values;
    private final double time;
    private final LocalLaws laws;

    /** Creates the field with the given coefficients, ghosts included. They are not copied: leave them unchanged. */
    public FlowField(FlowProblem problem, Space space, double[] coefficients, double time) {
        this(problem, space, new LazyLocator(space), coefficients, time);
    }

    private FlowField(FlowProblem problem, Space space, LazyLocator locator, double[] values, double time) {
        this.problem = problem;
        this.space = space;
        this.locator = locator;
        this.values = Require.length("the coefficient vector", values, space.size());
        this.time = time;
        laws = new LocalLaws(space.mesh(), problem.law(), problem.shift());
    }

    /** Returns the time. */
    public double time() {
        return time;
    }

    /** Returns the mesh, or this process's part of it. */
    public Mesh mesh() {
        return space.mesh();
    }

    /** Returns whether the flow has a temperature. */
    public boolean hasTemperature() {
        return space.element().scalars() > 0;
    }

    /** Returns the space of the coefficients. */
    public Space space() {
        return space;
    }

    /** Returns a copy of this process's coefficients. */
    public double[] coefficients() {
        return values.clone();
    }

    /**
     * Returns the flow at a point.
     *
     * @throws InvalidInputException if the point is outside the mesh
     */
    public FlowPoint at(double... point) {
        FlowPoint found = newPoint();
        if (!found.moveTo(point)) {
            throw new InvalidInputException(
                    "the point " + Arrays.toString(point) + " lies outside the mesh; give a point in the fluid");
        }
        return found;
    }

    /** Returns a point to move about, which starts at a corner of the first cell. */
    public FlowPoint newPoint() {
        return new FlowPoint(this);
    }

    /**
     * Gives a visitor the flow at each of the {@code points[number * dimension + axis]} that lies in this process's
     * cells, with its number and in any order. It is the fast way to sample many points, and is not collective.
     */
    public void visitWithinPart(double[] points, ObjIntConsumer<FlowPoint> visitor) {
        FlowPoint point = newPoint();
        PointEvaluator at = new PointEvaluator(space);
        locator().visit(points, at, number -> visitor.accept(point.read(at), number));
    }

    /** Returns the integral of {@code u.n} over a boundary, periodic or not; outward is positive. */
    public double flowRate(String boundary) {
        double[] velocity = new double[mesh().dimension()];
        double[] rate = {0};
        rule().overBoundary(mesh().boundaryId(boundary), (at, normal, weight) -> {
            at.values(values, velocity);
            rate[0] += weight * Vectors.dot(velocity, normal);
        });
        return communicator().sum(rate[0]);
    }

    /**
     * Returns the fluid's force on a boundary as the integral of {@code (p I - 2 mu D) n}. {@link FlowSolution#force} is
     * more accurate on the same mesh.
     */
    public double[] surfaceForce(String boundary) {
        FlowPoint point = newPoint();
        double[] traction = new double[mesh().dimension()];
        double[] force = new double[traction.length];
        rule().overBoundary(mesh().boundaryId(boundary), (at, normal, weight) -> {
            point.read(at).wallTraction(normal, traction);
            Vectors.add(weight, traction, force);
        });
        return WallLoad.total(mesh(), force);
    }

    /** Returns the integral of {@code rho |u|^2 / 2}. */
    public double kineticEnergy() {
        double[] velocity = new double[mesh().vectorSize()];
        double[] sum = {0};
        rule().overCells((at, weight) -> {
            at.values(values, velocity);
            sum[0] += weight * Vectors.dot(velocity, velocity);
        });
        return problem.density() * communicator().sum(sum[0]) / 2;
    }

    /** Returns the integral of a function of the flow over the domain. */
    public double integral(ToDoubleFunction<FlowPoint> function) {
        FlowPoint point = newPoint();
        return rule().integrate(at -> function.applyAsDouble(point.read(at)));
    }

    /** Returns the integral of a function of the flow over a {@linkplain Mesh#region region}. */
    public double integralOverRegion(String region, ToDoubleFunction<FlowPoint> function) {
        FlowPoint point = newPoint();
        return rule().integrateOverRegion(region, at -> function.applyAsDouble(point.read(at)));
    }

    /** Returns the integral of a function of the flow over a boundary. */
    public double integralOverBoundary(String boundary, ToDoubleFunction<FlowPoint> function) {
        FlowPoint point = newPoint();
        return rule().integrateOverBoundary(boundary, (at, normal) -> function.applyAsDouble(point.read(at)));
    }

    /** Returns the mean of the pressure over the area of a boundary. */
    public double meanPressure(String boundary) {
        double area = rule().integrateOverBoundary(boundary, (at, normal) -> 1);
        if (!(area > 0)) {
            throw new InvalidInputException("the boundary \"" + boundary + "\" has no area; give another");
        }
        return rule().integrateOverBoundary(boundary, (at, normal) -> at.pressure(values)) / area;
    }

    /** Returns the power that viscosity turns into heat, the integral of {@code mu g^2}. */
    public double dissipation() {
        return integral(point -> point.shearStress() * point.shearRate());
    }

    /**
     * Returns the share of the volume in which {@code mu g} reaches the yield stress; 1 for a law that has none. It
     * counts quadrature points, so it places a yield surface to within a cell.
     */
    public double yieldedFraction() {
        return integral(point -> point.shearStress() >= point.yieldStress() ? 1 : 0) / rule().integrate(at -> 1);
    }

    /** Returns the errors in L2 at this time. */
    public ErrorNorms errors(ExactFlow exact) {
        return new ErrorIntegral(List.of(this), new double[] {1}, exact).compute(Workers.serial());
    }

    /**
     * Writes {@code velocity}, {@code pressure}, {@code viscosity} , {@code shear_rate} and any {@code temperature} on high-order cells.
     *
     * @return the file to open, which on several processes is a {@linkplain VtuFile#write PVTU file}
     */
    public Path writeVtu(Path file) throws IOException {
        return VtuFile.write(file, space, pointFields());
    }

    List<PointField> pointFields() {
        FlowPoint point = newPoint();
        List<PointField> fields = new ArrayList<>(List.of(
                new PointField("velocity", mesh().vectorSize(), (at, out) -> at.values(values, out)),
                new PointField("pressure", 1, (at, out) -> out[0] = at.pressure(values)),
                new PointField(
                        "viscosity", 1, (at, out) -> out[0] = point.read(at).viscosity()),
                new PointField(
                        "shear_rate", 1, (at, out) -> out[0] = point.read(at).shearRate())));
        if (hasTemperature()) {
            fields.add(new PointField("temperature", 1, (at, out) -> out[0] = Kinematics.temperature(at, values)));
        }
        return fields;
    }

    @Override
    public String toString() {
        return "FlowField[time=" + time + ", space=" + space + "]";
    }

    /** Returns another field of the same space, which shares this one's search tree. */
    FlowField with(double[] coefficients, double otherTime) {
        return new FlowField(problem, space, locator, coefficients, otherTime);
    }

    Communicator communicator() {
        return space.distribution().communicator();
    }

    FlowProblem problem() {
        return problem;
    }

    double[] values() {
        return values;
    }

    LocalLaws laws() {
        return laws;
    }

    PointLocator locator() {
        return locator.get();
    }

    MeshRule rule() {
        return MeshRule.gauss(space, 0);
    }

    /** Many runs never look for a point, and need not pay for the tree. */
    private static final class LazyLocator {
        private final Space space;
        private @Nullable PointLocator locator;

        LazyLocator(Space space) {
            this.space = space;
        }

        synchronized PointLocator get() {
            if (locator == null) {
                locator = new PointLocator(space);
            }
            return locator;
        }
    }
}
