package org.rheoslab.flow.discrete;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.form.GivenField;
import org.rheoslab.fem.form.TimeNodes;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.ScalarField;

/** Gives the outlets' terms their pressures, counted from the {@link PressureDatum}. */
final class Outlets {
    final PressureDatum datum;
    private final List<Place> places = new ArrayList<>();
    private final SortedMap<Integer, Lumped> windkessels = new TreeMap<>();
    private final Communicator communicator;

    /** The sum of the outlets' conductances, which is infinite if one has no resistance. */
    private final double conductance;

    private final double[] areas;
    private boolean continuesModels;
    private DoubleArrayList times = new DoubleArrayList();

    Outlets(FlowProblem problem, Space space, VectorSpace vectors) {
        int[] ids = IntStream.range(0, space.mesh().boundaryNames().size())
                .filter(id -> problem.outlet(id) != null)
                .toArray();
        communicator = vectors.communicator();
        for (int id : ids) {
            if (problem.condition(id) instanceof BoundaryCondition.Windkessel model) {
                windkessels.put(id, new Lumped(new WindkesselLaw(model), BoundaryIntegral.meanPressure(space, id)));
            }
            BoundaryCondition.Outflow outlet = problem.outlet(id);
            if (outlet != null) {
                MeshRule.gauss(space, 0)
                        .overBoundary(
                                id,
                                (at, normal, area) ->
                                        places.add(new Place(id, at.position().clone(), area, outlet.pressure())));
            }
        }
        areas = places.stream().mapToDouble(Place::area).toArray();
        datum = new PressureDatum(space, vectors, ids);
        conductance = windkessels.size() < ids.length
                ? Double.POSITIVE_INFINITY
                : windkessels.values().stream().mapToDouble(Lumped::conductance).sum();
    }

    /**
     * Takes the pressures at the time nodes, and returns twice their largest departure from the datum here. A Windkessel's is
     * not known yet, so it counts with that of the step before, or at first with that of its share of the inflow.
     */
    double evaluateAt(TimeNodes time, double[] previous, double[] inflows) {
        double[] nodeTimes = time.times();
        continuesModels = !windkessels.isEmpty()
                && nodeTimes[time.count() - 1]
                        > (1 + 1e-9) * Arrays.stream(time.scales()).sum();
        Map<Integer, double[]> expected = new HashMap<>();
        windkessels.forEach((id, model) -> expected.put(
                id,
                continuesModels
                        ? DoubleStream.of(nodeTimes)
                                .map(unused -> model.meanPressure.of(previous)[0])
                                .toArray()
                        : firstPressures(model, time, inflows)));
        double[] none = new double[time.count()];
        times = new DoubleArrayList(nodeTimes);
        double[][] pressures = new double[nodeTimes.length][];
        Arrays.setAll(
                pressures,
                node -> places.stream()
                        .mapToDouble(place -> expected.getOrDefault(place.boundaryId, none)[node]
                                + (continuesModels && expected.containsKey(place.boundaryId)
                                        ? 0
                                        : place.pressure.evaluate(place.position, nodeTimes[node])))
                        .toArray());
        datum.set(pressures, areas);
        double largest = 0;
        for (int node = 0; node < nodeTimes.length; node++) {
            for (double pressure : pressures[node]) {
                largest = Math.max(largest, Math.abs(pressure - datum.levels()[node]));
            }
        }
        return 2 * largest;
    }

    /** Brings a first guess to the outlets' level, unless that is itself a guess from the same flow. */
    void level(double[] u) {
        if (!continuesModels) {
            datum.level(u);
        }
    }

    /** Returns the datum at the time of one of the present step's nodes. */
    double datumAt(double time) {
        return datum.levels()[times.indexOf(time)];
    }

    /** Returns an outlet's pressure less the datum. */
    GivenField pressureOf(BoundaryCondition.Outflow outlet) {
        return (point, time, value) -> value[0] = outlet.pressure().evaluate(point, time) - datumAt(time);
    }

    private double[] firstPressures(Lumped model, TimeNodes time, double[] inflows) {
        double share = Double.isFinite(conductance) ? model.conductance() / conductance : 0;
        double[] flowRates =
                DoubleStream.of(inflows).map(inflow -> share * inflow).toArray();
        communicator.sum(flowRates, flowRates.length);
        return model.law.evaluate(time, model.law.initialState(), flowRates).amounts();
    }

    private record Lumped(WindkesselLaw law, BoundaryIntegral meanPressure) {
        double conductance() {
            return 1 / (law.parts().proximal() + law.parts().distal());
        }
    }

    /** A quadrature point of an outlet. */
    private record Place(int boundaryId, double[] position, double area, ScalarField pressure) {}
}
