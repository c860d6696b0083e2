package org.rheoslab.flow.result;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.flow.discrete.DualWeightedResidual;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.ForceAdjoint;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.timedg.MarchState;
import org.rheoslab.timedg.Slab;

/**
 * The flow during one time step, a polynomial in time that may jump at the step's start; or a steady flow, whose only
 * time is 0. It has the law that the system had when it was made, and stays valid after later steps and other laws.
 *
 * <p>{@link #force}, {@link #wallShear} and {@link #errors} use the system's equations and threads, so call them from
 * the thread that solves, or when no solve is running. On several processes they are collective, as are the
 * methods that make a solution.
 */
public final class FlowSolution {
    private final FlowSystem system;
    private final Slab slab;
    private final boolean steady;
    private final FlowField end;
    private final Map<Integer, Slab> reactions = new HashMap<>();
    private @Nullable Slab residual;

    private FlowSolution(FlowSystem system, Slab slab, boolean steady, FlowField end) {
        this.system = system;
        this.slab = slab;
        this.steady = steady;
        this.end = end;
    }

    /** Returns the solution that a slab of an unsteady system holds. */
    public static FlowSolution of(FlowProblem problem, FlowSystem system, Slab slab) {
        system.vectors().distribution().updateGhosts(slab.values());
        FlowField end = new FlowField(
                problem.withLaw(system.law()),
                system.space(),
                slab.endValue(),
                slab.step().end());
        return new FlowSolution(system, slab, false, end);
    }

    /** Returns the solution of a steady system that has the given coefficients. */
    public static FlowSolution steady(FlowProblem problem, FlowSystem system, double[] coefficients) {
        Slab slab = MarchState.initial(system.basis(), 0, coefficients).slab();
        system.vectors().distribution().updateGhosts(slab.values());
        return new FlowSolution(
                system, slab, true, new FlowField(problem.withLaw(system.law()), system.space(), slab.values(), 0));
    }

    /** Returns the solution that another slab of the same system holds, sharing what this one has set up. */
    public FlowSolution withSlab(Slab other) {
        if (!system.law().equals(law())) {
            return steady ? steady(end.problem(), system, other.endValue()) : of(end.problem(), system, other);
        }
        system.vectors().distribution().updateGhosts(other.values());
        return new FlowSolution(
                system, other, steady, end.with(other.endValue(), other.step().end()));
    }

    /** Returns the time at which the step starts. */
    public double startTime() {
        return steady ? endTime() : slab.step().start();
    }

    /** Returns the time at which the step ends. */
    public double endTime() {
        return end.time();
    }

    /** Returns the flow at the end of the step, where it is most accurate. */
    public FlowField atEnd() {
        return end;
    }

    /** Returns the flow at a time in the step; at {@link #startTime} it is the flow just after the jump. */
    public FlowField at(double time) {
        return requireInStep(time) == endTime() ? end : end.with(slab.valueAt(time), time);
    }

    /** Returns the fluid's {@link #force(String, double) force} on a boundary at the end of the step. */
    public double[] force(String boundary) {
        return force(boundary, endTime());
    }

    /**
     * Returns the fluid's force on a boundary at a time in the step. It is the residual form: what the momentum equations
     * at the boundary's nodes lack without the boundary's traction.
     */
    public double[] force(String boundary, double time) {
        return wallLoad(boundary, time).force();
    }

    /**
     * Returns the fluid's torque on a boundary about a point, at a time in the step: the moment of the nodal forces
     * that make up the {@link #force}, and as accurate. In a plane flow it has the z component alone, and in an axisymmetric one the x component.
     */
    public double[] torque(String boundary, double[] about, double time) {
        return wallLoad(boundary, time)
                .torque(Require.length("the torque's centre", about, end.mesh().dimension()));
    }

    /**
     * Returns the force per volume that drives the {@linkplain FlowProblem#periodicFlow periodic flow} at a time in the step.
     * It is the mean pressure drop per length, and is positive in the direction of a positive flow rate.
     */
    public double drivingForce(double time) {
        double[] atNodes = system.withLaw(law(), () -> system.drivingForce(slab));
        return steady
                ? atNodes[0]
                : new Slab(slab.basis(), slab.step(), new double[1], atNodes).valueAt(requireInStep(time))[0];
    }

    /** Returns the {@link #wallShear(String, double) wall shear stress} at the end of the step. */
    public double wallShear(String boundary) {
        return wallShear(boundary, endTime());
    }

    /** Returns the mean magnitude of the tangential stress on a boundary, consistent with {@link #force}. */
    public double wallShear(String boundary, double time) {
        return wallLoad(boundary, time).meanShear(at(time));
    }

    /**
     * Solves for the adjoint of a steady flow's {@link #force} on a boundary along a direction, which gives that force's
     * derivatives by any parameters. Call it before the simulation is closed.
     */
    public ForceAdjoint adjointOfForce(String boundary, double... direction) {
        WallLoad.wallId(end.problem(), boundary);
        return new ForceAdjoint(system, slab.values(), boundary, direction);
    }

    /**
     * Returns the heat that is conducted out through a boundary at a time in the step. Where the temperature is given it is
     * the residual form, as the {@link #force} is, and elsewhere the integral of the boundary's condition.
     */
    public double heatFlow(String boundary, double time) {
        return HeatFlows.through(at(time), boundary, () -> {
            if (residual == null) {
                residual = new Slab(
                        slab.basis(),
                        slab.step(),
                        slab.previous(),
                        system.withLaw(law(), () -> system.freeResidual(slab)));
            }
            return residual.valueAt(time);
        });
    }

    /**
     * Estimates the errors of a steady flow's quantities, by column, with one {@linkplain DualWeightedResidual adjoint solve}
     * for each. Call it before the simulation is closed.
     */
    public Map<String, ErrorEstimate> estimate(Quantity... quantities) {
        return estimate(List.of(quantities), column -> true);
    }

    /** Does as {@link #estimate(Quantity...)} for some of the columns. */
    public Map<String, ErrorEstimate> estimate(List<Quantity> quantities, Predicate<String> columns) {
        return system.withLaw(law(), () -> Estimator.estimate(this, system, quantities, columns));
    }

    /** Returns the errors over the step in L2(L2), with {@code k + 2} Gauss points in time; for a steady flow in L2. */
    public ErrorNorms errors(ExactFlow exact) {
        Quadrature rule = Quadrature.gauss(steady ? 1 : slab.basis().size() + 1);
        List<FlowField> fields = Arrays.stream(rule.points())
                .mapToObj(part -> steady ? end : at(slab.step().timeAt(part)))
                .toList();
        double[] weights = Arrays.stream(rule.weights())
                .map(weight -> weight * slab.step().length())
                .toArray();
        return new ErrorIntegral(fields, weights, exact)
                .compute(system.vectors().workers());
    }

    @Override
    public String toString() {
        return steady ? "FlowSolution[steady]" : "FlowSolution[from " + startTime() + " to " + endTime() + "]";
    }

    int timeNodes() {
        return slab.basis().size();
    }

    WallLoad wallLoad(String boundary, double time) {
        Slab reaction = reactions.computeIfAbsent(
                WallLoad.wallId(end.problem(), boundary),
                id -> new Slab(slab.basis(), slab.step(), slab.previous(), reaction(id)));
        return new WallLoad(end.space(), end.mesh().boundaryId(boundary), reaction.valueAt(requireInStep(time)));
    }

    private double[] reaction(int boundaryId) {
        return system.withLaw(law(), () -> system.reaction(boundaryId, slab));
    }

    private ViscosityLaw law() {
        return end.problem().law();
    }

    private double requireInStep(double time) {
        double rounding = 8 * Math.ulp(endTime());
        if (!(time >= startTime() - rounding && time <= endTime() + rounding)) {
            throw new InvalidInputException(
                    "the time is " + time + "; give one in this step, from " + startTime() + " to " + endTime());
        }
        return time;
    }
}
