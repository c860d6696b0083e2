package org.rheoslab.flow.discrete;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.form.GivenField;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.ScalarField;

/** Gives the outlets' terms their pressures, counted from the {@link PressureDatum}. */
final class Outlets {
    final PressureDatum datum;
    private final List<Place> places = new ArrayList<>();
    private final double[] areas;
    private DoubleArrayList times = new DoubleArrayList();

    Outlets(FlowProblem problem, Space space, VectorSpace vectors) {
        int[] ids = IntStream.range(0, space.mesh().boundaryNames().size())
                .filter(id -> problem.condition(id) instanceof BoundaryCondition.Outflow)
                .toArray();
        for (int id : ids) {
            if (problem.condition(id) instanceof BoundaryCondition.Outflow outlet) {
                MeshRule.gauss(space, 0)
                        .overBoundary(
                                id,
                                (at, normal, area) ->
                                        places.add(new Place(at.position().clone(), area, outlet.pressure())));
            }
        }
        areas = places.stream().mapToDouble(Place::area).toArray();
        datum = new PressureDatum(space, vectors, ids);
    }

    /** Takes the pressures at the time nodes, and returns twice their largest departure from the datum here. */
    double evaluateAt(double[] nodeTimes) {
        times = new DoubleArrayList(nodeTimes);
        double[][] pressures = new double[nodeTimes.length][];
        Arrays.setAll(
                pressures,
                node -> places.stream()
                        .mapToDouble(place -> place.pressure.evaluate(place.position, nodeTimes[node]))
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

    /** Returns the datum at the time of one of the present step's nodes. */
    double datumAt(double time) {
        return datum.levels()[times.indexOf(time)];
    }

    /** Returns an outlet's pressure less the datum. */
    GivenField pressureOf(BoundaryCondition.Outflow outlet) {
        return (point, time, value) -> value[0] = outlet.pressure().evaluate(point, time) - datumAt(time);
    }

    /** A quadrature point of an outlet. */
    private record Place(double[] position, double area, ScalarField pressure) {}
}
