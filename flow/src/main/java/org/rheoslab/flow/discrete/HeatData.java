package org.rheoslab.flow.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.Kinematics;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.Buoyancy;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.Heat;
import org.rheoslab.flow.problem.HeatCondition;
import org.rheoslab.flow.problem.ScalarField;

/**
 * What the data of a step say of the temperature before it is known: its sizes, and the bounds of the maximum principle. They
 * follow from the data and the previous value alone, so a resumed run finds the same. Collective.
 */
final class HeatData {
    /** The boundaries' past is sampled at so many times. */
    private static final int PAST_TIMES = 16;

    /** A previous value stands in for what those samples miss. Its own overshoot must not widen the bounds step by step. */
    private static final double PREVIOUS_MARGIN = 0.02;

    /** The temperatures that the boundaries, and in time the past, have given. */
    Interval temperatures = Interval.EMPTY;

    /** The source, and the fluxes over the size of the domain, as powers per volume. */
    Interval sources = Interval.EMPTY;

    /** The mean of the present temperatures and ambient temperatures over their boundaries; NaN if there are none. */
    double mean = Double.NaN;

    /** The largest component of the buoyancy at the lowest and the highest temperature. */
    double buoyancy;

    private final Heat heat;
    private final Space space;
    private final Communicator communicator;
    private final double length;
    private final List<Place> boundary = new ArrayList<>();
    private final List<double[]> cells = new ArrayList<>();
    private final Interval initial;

    private record Place(double[] position, double area, HeatCondition condition) {}

    HeatData(FlowProblem problem, Heat heat, Space space) {
        this.heat = heat;
        this.space = space;
        communicator = space.distribution().communicator();
        length = Kinematics.length(space.mesh(), communicator.sum(space.mesh().volume()));
        MeshRule nodes = new MeshRule(space, Quadrature.lobatto(space.element().degree() + 1));
        for (int id = 0; id < space.mesh().boundaryNames().size(); id++) {
            HeatCondition condition = problem.heatCondition(id);
            if (!condition.equals(HeatCondition.insulated())) {
                (condition instanceof HeatCondition.Temperature ? nodes : MeshRule.gauss(space, 0))
                        .overBoundary(
                                id,
                                (at, normal, area) ->
                                        boundary.add(new Place(at.position().clone(), area, condition)));
            }
        }
        if (heat.source() != ScalarField.ZERO || heat.buoyancy() != null) {
            new MeshRule(space, Quadrature.gauss(2))
                    .overCells((at, weight) -> cells.add(at.position().clone()));
        }
        initial = range(space.interpolate(
                (point, value) -> value[value.length - 1] = heat.initial().evaluate(point, 0)));
    }

    /** Samples the data of a steady flow. */
    void sampleSteady() {
        sample(new double[] {0}, Interval.EMPTY);
        if (Double.isNaN(mean)) {
            throw new InvalidInputException("no boundary fixes the steady temperature, so it has no level; give one a"
                    + " temperature or a heat transfer with a positive coefficient, or run the flow in time");
        }
    }

    /** Samples the data at the times of a step's nodes. */
    void sampleStep(double[] times, double[] previous) {
        Interval present = range(previous);
        temperatures = present.narrowed(PREVIOUS_MARGIN)
                .with(present.nearest(initial.low()))
                .with(present.nearest(initial.high()));
        for (int i = 0; i < PAST_TIMES; i++) {
            sampleBoundary(times[times.length - 1] * i / PAST_TIMES);
        }
        sample(times, temperatures);
    }

    /** Returns the range of the temperatures in a spatial vector or a slab vector. */
    Interval range(double[] u) {
        int timeNodes = u.length / space.size();
        DoubleSummaryStatistics found = IntStream.range(0, space.ownedSize() * timeNodes)
                .filter(entry -> space.isScalar(entry / timeNodes))
                .mapToDouble(entry -> u[entry])
                .summaryStatistics();
        return new Interval(found.getMin(), found.getMax()).everywhere(communicator);
    }

    /** Finds the {@link #buoyancy}, for temperatures that may spread by at least so much. */
    void sampleBuoyancy(double time, double spread) {
        Buoyancy force = heat.buoyancy();
        if (force == null) {
            return;
        }
        double[] value = new double[space.mesh().vectorSize()];
        double largest = 0;
        for (double[] position : cells) {
            for (double temperature :
                    new double[] {temperatures.low(), Math.max(temperatures.high(), temperatures.low() + spread)}) {
                Arrays.fill(value, 0);
                force.evaluate(position, time, temperature, value);
                if (!Double.isFinite(Vectors.length(value)) && temperature <= temperatures.high()) {
                    throw new InvalidInputException("the force is not finite at the point " + Arrays.toString(position)
                            + ", time " + time + " and temperature " + temperature
                            + "; give one that is defined for all temperatures of the flow");
                }
                largest = Vectors.length(value) > largest ? Vectors.length(value) : largest;
            }
        }
        buoyancy = communicator.max(largest);
    }

    private void sample(double[] times, Interval past) {
        temperatures = past;
        sources = Interval.EMPTY;
        for (double time : times) {
            double[] sums = sampleBoundary(time);
            communicator.sum(sums, sums.length);
            mean = sums[0] / sums[1];
            for (double[] position : cells) {
                sources = sources.with(heat.source().evaluate(position, time));
            }
        }
        temperatures = temperatures.everywhere(communicator);
        sources = sources.everywhere(communicator);
    }

    /** Returns the integral of the temperatures that this process's boundaries give, and their area. */
    private double[] sampleBoundary(double time) {
        double[] sums = new double[2];
        for (Place place : boundary) {
            ScalarField given = null;
            if (place.condition instanceof HeatCondition.Flux flux) {
                sources = sources.with(flux.value().evaluate(place.position, time) / length);
            } else if (place.condition instanceof HeatCondition.Temperature fixed) {
                given = fixed.value();
            } else if (place.condition instanceof HeatCondition.Transfer transfer
                    && transfer.coefficient().evaluate(place.position, time) > 0) {
                given = transfer.ambient();
            }
            if (given != null) {
                double temperature = given.evaluate(place.position, time);
                temperatures = temperatures.with(temperature);
                sums[0] += place.area * temperature;
                sums[1] += place.area;
            }
        }
        return sums;
    }
}
