package org.rheoslab.flow.result;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.flow.internal.Kinematics;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * The flow at one point of a {@link FlowField}. Move it to sample many points; each thread needs its
 * own. Between cells the pressure and the gradient may jump, and are taken from one side.
 *
 * <p>On an axisymmetric mesh the components and axes 0, 1 and 2 are axial, radial and azimuthal, and the gradient is that of
 * cylindrical coordinates.
 */
public final class FlowPoint {
    private final FlowField field;
    private final PointEvaluator evaluator;
    private final Kinematics flow;
    private final int dimension;
    private final double[] position;
    private final double[] velocity;
    private final double[] gradient;
    private final double[] strain;
    private final double[] pressure = new double[1];
    private final double[] temperature = new double[1];
    private final double[] region = new double[1];
    private double shearRate;
    private int cell;

    FlowPoint(FlowField field) {
        this.field = field;
        evaluator = new PointEvaluator(field.space());
        flow = new Kinematics(field.mesh());
        dimension = flow.size;
        position = new double[field.mesh().dimension()];
        velocity = flow.velocity;
        gradient = flow.gradient;
        strain = new double[dimension * dimension];
        read(evaluator);
    }

    /**
     * Moves to a point and returns true, or stays where it is and returns false if the point is outside the mesh. On
     * several processes it is collective.
     */
    public boolean moveTo(double... point) {
        Communicator communicator = field.communicator();
        int finder = finder(field, point, evaluator);
        if (finder < 0) {
            return false;
        }
        cell = -1;
        if (finder == communicator.rank()) {
            read(evaluator);
        }
        for (double[] values : List.of(position, velocity, gradient, pressure, temperature, region)) {
            if (finder != communicator.rank()) {
                Arrays.fill(values, 0);
            }
            communicator.sum(values, values.length);
        }
        findStrain();
        return true;
    }

    /** Does as {@link #moveTo(double...)} among the cells of this process alone, and so is not collective. */
    public boolean moveWithinPart(double... point) {
        boolean inside = field.locator().locate(point, evaluator);
        if (inside) {
            read(evaluator);
        }
        return inside;
    }

    /** Moves to the point of a cell that has the given coordinates in {@code [0,1]^d}. */
    public void moveTo(int cell, double[] reference) {
        evaluator.reinit(cell, Require.length("the reference point", reference, position.length));
        read(evaluator);
    }

    /** Returns this process's cell that holds the point, or -1 if another process has it. */
    public int cell() {
        return cell;
    }

    /** Returns a coordinate of the point. */
    public double position(int axis) {
        return position[axis];
    }

    /** Returns a component of the velocity. */
    public double velocity(int axis) {
        return velocity[axis];
    }

    /** Returns {@code |u|}. */
    public double speed() {
        return Vectors.length(velocity);
    }

    /** Returns the pressure, which has mean zero in a closed domain. */
    public double pressure() {
        return pressure[0];
    }

    /**
     * Returns the temperature.
     *
     * @throws InvalidInputException if the flow {@linkplain FlowField#hasTemperature has none}
     */
    public double temperature() {
        if (!field.hasTemperature()) {
            throw new InvalidInputException("the flow has no temperature; add the heat equation to its problem");
        }
        return temperature[0];
    }

    /** Returns {@code d u_component / d x_axis}. */
    public double gradient(int component, int axis) {
        return gradient[component * dimension + Objects.checkIndex(axis, dimension)];
    }

    /** Returns {@code g = sqrt(2 D:D)}. */
    public double shearRate() {
        return shearRate;
    }

    /** Returns the dynamic viscosity {@code mu(g)}. */
    public double viscosity() {
        return law().viscosity(shearRate);
    }

    /** Returns the shear stress {@code mu g}. */
    public double shearStress() {
        return viscosity() * shearRate;
    }

    /** Returns the yield stress of the law at this point, which is 0 if it has none. */
    public double yieldStress() {
        return law().yieldStress();
    }

    /** Returns the field's time. */
    public double time() {
        return field.time();
    }

    @Override
    public String toString() {
        return "FlowPoint[position=" + Arrays.toString(position) + ", velocity=" + Arrays.toString(velocity)
                + ", pressure=" + pressure() + ", shearRate=" + shearRate + "]";
    }

    /** Takes the values at the point where an evaluator stands. */
    FlowPoint read(PointEvaluator at) {
        System.arraycopy(at.position(), 0, position, 0, position.length);
        cell = at.cell();
        flow.read(at, field.values());
        pressure[0] = at.pressure(field.values());
        temperature[0] = Kinematics.temperature(at, field.values());
        region[0] = field.laws().regionOf(at.cell());
        findStrain();
        return this;
    }

    /** Takes given values in place of the field's: a node's components, the velocity's derivatives, and the pressure. */
    FlowPoint set(PointEvaluator at, double[] components, double[] derivatives, double givenPressure) {
        System.arraycopy(at.position(), 0, position, 0, position.length);
        cell = at.cell();
        flow.set(at, components, derivatives);
        pressure[0] = givenPressure;
        temperature[0] = field.hasTemperature() ? components[components.length - 1] : Double.NaN;
        region[0] = field.laws().regionOf(at.cell());
        findStrain();
        return this;
    }

    /** Returns the first rank that is nearest to a point, whose evaluator then stands there, or -1 if it is outside. Collective. */
    static int finder(FlowField field, double[] point, PointEvaluator at) {
        Communicator communicator = field.communicator();
        double gap = field.locator().gap(point, at);
        double least = -communicator.max(-gap);
        return least == Double.POSITIVE_INFINITY
                ? -1
                : (int) -communicator.max(gap == least ? -communicator.rank() : -communicator.size());
    }

    private ViscosityLaw law() {
        return field.laws().at((int) region[0], position, temperature[0]);
    }

    private void findStrain() {
        shearRate = Math.sqrt(2 * Vectors.strain(dimension, gradient, strain));
    }

    /** Writes {@code (p I - 2 mu D) n}: what the fluid exerts on a wall with the outward normal {@code n}, per area. */
    void wallTraction(double[] normal, double[] traction) {
        double eta = 2 * viscosity();
        for (int i = 0; i < traction.length; i++) {
            traction[i] = i < normal.length ? pressure[0] * normal[i] : 0;
            for (int j = 0; j < normal.length; j++) {
                traction[i] -= eta * strain[i * dimension + j] * normal[j];
            }
        }
    }
}
