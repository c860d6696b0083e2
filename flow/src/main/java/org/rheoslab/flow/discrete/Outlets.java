package org.rheoslab.flow.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.matrixfree.Region;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.ScalarField;

/** Gives the outlets' terms their pressures, counted from the {@link PressureDatum}. */
final class Outlets {
    final PressureDatum datum;
    private final List<Place> places = new ArrayList<>();
    private final double[] areas;

    Outlets(FlowProblem problem, Space space, VectorSpace vectors, Map<Integer, Term> boundaryTerms) {
        List<Integer> ids = new ArrayList<>();
        boundaryTerms.forEach((id, term) -> {
            if (problem.condition(id) instanceof BoundaryCondition.Outflow outlet) {
                ids.add(id);
                Region region = term.region;
                for (int item = 0; item < region.support().count(); item++) {
                    for (int point = 0; point < region.points(); point++) {
                        double[] position = new double[space.mesh().dimension()];
                        region.position(item / region.lanes(), item % region.lanes(), point, position);
                        places.add(new Place(term, item, point, position, outlet.pressure()));
                    }
                }
            }
        });
        areas = places.stream()
                .mapToDouble(place -> place.term.region.weight(place.item, place.point))
                .toArray();
        datum = new PressureDatum(
                space, vectors, ids.stream().mapToInt(id -> id).toArray());
    }

    /** Takes the pressures at the time nodes, and returns twice their largest departure from the datum here. */
    double evaluateAt(double[] times) {
        double[][] pressures = new double[times.length][];
        Arrays.setAll(
                pressures,
                node -> places.stream()
                        .mapToDouble(place -> place.pressure.evaluate(place.position, times[node]))
                        .toArray());
        datum.set(pressures, areas);
        double largest = 0;
        for (int node = 0; node < times.length; node++) {
            for (int i = 0; i < areas.length; i++) {
                Place place = places.get(i);
                double relative = pressures[node][i] - datum.levels()[node];
                place.term.given.values()[place.term.given.index(place.item, place.point, node, 0)] = relative;
                largest = Math.max(largest, Math.abs(relative));
            }
        }
        return 2 * largest;
    }

    /** A quadrature point of an outlet. */
    private record Place(Term term, int item, int point, double[] position, ScalarField pressure) {}
}
