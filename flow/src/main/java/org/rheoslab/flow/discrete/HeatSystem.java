package org.rheoslab.flow.discrete;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.TimeNodes;
import org.rheoslab.fem.form.WeakForm;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.Heat;

/** The temperature's part of a {@link FlowSystem}: its terms, its sizes, and what is measured from its residual. Collective. */
public final class HeatSystem {
    /** Smaller variations than this part of the temperature's level are lost in a solver's tolerance. */
    private static final double FAINT = 1e-4;

    final HeatTerms terms;
    final HeatData data;

    private final Heat heat;
    private final Space space;
    private final boolean steady;
    private final double capacity;
    private final boolean unknownSources;
    private final FlowOperator operator;
    private double variation = 1;
    private @Nullable WeakForm stabilization;

    HeatSystem(
            FlowOperator operator,
            FlowProblem problem,
            Heat heat,
            HeatTerms terms,
            boolean unknownSources,
            Space space,
            boolean steady) {
        this.operator = operator;
        this.heat = heat;
        this.space = space;
        this.steady = steady;
        capacity = problem.density() * heat.capacity();
        this.unknownSources = unknownSources;
        this.terms = terms;
        data = new HeatData(problem, heat, space);
        if (steady) {
            data.sampleSteady();
        } else {
            data.sampleStep(new double[] {0}, space.interpolate(problem::initialValues));
        }
        data.sampleBuoyancy(0, 0);
    }

    /** Returns the size {@code dT} of the temperature's variation that the data of the present step suggest. */
    public double variation() {
        return variation;
    }

    /** Returns the root mean square of the temperature in a spatial vector. */
    public double rootMeanSquare(double[] value) {
        double[] weighted = operator.space().newVector();
        double[] slab = spread(value, space::isScalar);
        int timeNodes = slab.length / space.size();
        operator.mass.apply(DoubleStream.generate(() -> 1).limit(timeNodes).toArray(), slab, weighted);
        double volume = operator.space().communicator().sum(space.mesh().volume());
        return Math.sqrt(operator.space().dot(slab, weighted) / (timeNodes * volume));
    }

    /** Returns the width of the range of temperatures in a spatial vector, or {@link #variation} if that is more. */
    public double variation(double[] value) {
        return Math.max(variation, data.range(value).width());
    }

    /** Returns what the stabilising terms add to the integral of {@code k |grad T|^2}, for a spatial vector of the present step. */
    public double addedMixing(double[] value) {
        if (stabilization == null) {
            stabilization = operator.form.another(List.of(
                    Term.inCells(terms::capture).named("capturing"),
                    Term.onInteriorFaces(terms::onInteriorFaces).named("heat CIP")));
        }
        TimeNodes time = operator.form.time();
        stabilization.begin(time, new double[space.size()]);
        double[] slab = spread(value, dof -> true);
        double[] residual = operator.space().newVector();
        stabilization.residual(slab, residual);
        return operator.space().dot(slab, residual)
                / Arrays.stream(time.scales()).sum();
    }

    /** Puts the boundaries' temperatures at time 0 into an initial value, so that the first step has no jump to them. */
    public void imposeOnInitial(double[] value) {
        if (!steady) {
            operator.fixedComponents.imposeTemperatures(0, value);
            space.distribute(value);
        }
    }

    @Override
    public String toString() {
        return "HeatSystem[" + heat + "]";
    }

    /** Takes the data of a step, before the form does. The speed is that of the boundaries and of the previous value. */
    void beginStep(TimeNodes time, double[] previous, FlowScales scales, double speed) {
        if (!steady) {
            data.sampleStep(time.times(), previous);
        }
        double dissipation =
                heat.viscousHeating() && speed > 0 ? scales.viscosity(speed) * Math.pow(speed / scales.length(), 2) : 0;
        double stiffness = stiffness(time, speed, scales.length());
        double rise = (Math.max(0, data.sources.high()) + dissipation) / stiffness;
        double fall = Math.max(0, -data.sources.low()) / stiffness;
        variation =
                Math.max(Math.max(data.temperatures.width(), Math.max(rise, fall)), FAINT * data.temperatures.size());
        variation = variation > 0 ? variation : 1;
        data.sampleBuoyancy(time.times()[time.count() - 1], Math.max(rise, fall));
        terms.capturing.fitTo(
                new LayerCapturing.Bound(data.temperatures.low(), unknownSources || fall > 0, fall),
                new LayerCapturing.Bound(
                        data.temperatures.high(), unknownSources || rise > 0 || heat.viscousHeating(), rise),
                variation);
    }

    /** Returns the power per volume that a change of the temperature by its variation takes. */
    double typicalPower(TimeNodes time, double[] u, double speed, double length) {
        return variation(u) * stiffness(time, speed, length);
    }

    /** Gives a steady guess that has no temperature yet the mean of the boundaries'. */
    void completeGuess(double[] u) {
        if (steady && data.range(u).size() == 0) {
            Arrays.setAll(u, dof -> space.isScalar(dof) ? data.mean : u[dof]);
        }
    }

    private double stiffness(TimeNodes time, double speed, double length) {
        return capacity * (speed / length + time.inverseLength()) + heat.conductivity() / (length * length);
    }

    /** Returns the slab vector that has some entries of a spatial one at all time nodes. */
    private double[] spread(double[] value, IntPredicate chosen) {
        double[] slab = operator.space().newVector();
        int timeNodes = slab.length / space.size();
        Arrays.setAll(slab, entry -> chosen.test(entry / timeNodes) ? value[entry / timeNodes] : 0);
        return slab;
    }
}
