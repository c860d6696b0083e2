package org.rheoslab.flow.discrete;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.HeatCondition;
import org.rheoslab.flow.problem.ScalarField;

/**
 * Single components that are fixed at the nodes of boundaries: the radial and the azimuthal velocity on an axis, and given
 * temperatures.
 *
 * <p>Where two temperatures meet, that of a wall gives way, so that what flows in has its own. Otherwise their mean holds.
 */
final class FixedComponents {
    /** The slab vector's entries. */
    final int[] entries;

    private final int timeNodes;
    private final BitSet fixed = new BitSet();
    private final Map<Integer, Node> temperatures = new HashMap<>();
    private final double[] values;

    /** The conditions are by boundary, so that all processes add them in one order. */
    private record Node(
            double[] position, SortedMap<Integer, ScalarField> ofWalls, SortedMap<Integer, ScalarField> ofOthers) {
        double at(double time) {
            return (ofOthers.isEmpty() ? ofWalls : ofOthers)
                    .values().stream()
                            .mapToDouble(field -> field.evaluate(position, time))
                            .average()
                            .orElseThrow();
        }
    }

    /** Collective. */
    FixedComponents(FlowProblem problem, Space space, int timeNodes) {
        this.timeNodes = timeNodes;
        if (space.mesh().isAxisymmetric()) {
            boolean[] onAxis = BoundaryNodes.mask(space, id -> problem.condition(id) instanceof BoundaryCondition.Axis);
            space.forEachPlace((dof, cell, place) -> {
                if (onAxis[dof]) {
                    fixed.set(dof + 1, dof + space.element().velocities());
                }
            });
        }
        if (problem.heat() != null) {
            findTemperatures(problem, space);
        }
        entries = fixed.stream()
                .flatMap(dof -> IntStream.range(dof * timeNodes, (dof + 1) * timeNodes))
                .toArray();
        values = new double[entries.length];
    }

    boolean holds(int dof) {
        return fixed.get(dof);
    }

    void evaluateAt(double[] times) {
        for (int i = 0; i < entries.length; i++) {
            Node node = temperatures.get(entries[i] / timeNodes);
            values[i] = node == null ? 0 : node.at(times[i % timeNodes]);
        }
    }

    /** Puts the values into a slab vector. */
    void impose(double[] u) {
        for (int i = 0; i < entries.length; i++) {
            u[entries[i]] = values[i];
        }
    }

    /** Puts the temperatures of one time into a spatial vector. */
    void imposeTemperatures(double time, double[] value) {
        temperatures.forEach((dof, node) -> value[dof] = node.at(time));
    }

    /** Overwrites the fixed entries of {@code r} with the departure of {@code u} from the values. */
    void setResidual(double[] u, double[] r) {
        for (int i = 0; i < entries.length; i++) {
            r[entries[i]] = u[entries[i]] - values[i];
        }
    }

    private void findTemperatures(FlowProblem problem, Space space) {
        int d = space.mesh().dimension();
        double[] positions = new double[space.nodesPerCell() * d];
        BoundaryNodes.visit(space, id -> true, (id, cell, place) -> {
            if (problem.heatCondition(id) instanceof HeatCondition.Temperature given) {
                space.mesh().nodePositions(cell, space.element().degree(), positions);
                Node node = temperatures.computeIfAbsent(
                        space.nodeDof(cell, place) + space.element().velocities(),
                        dof -> new Node(
                                Arrays.copyOfRange(positions, place * d, (place + 1) * d),
                                new TreeMap<>(),
                                new TreeMap<>()));
                boolean wall = problem.slips(id) || BoundaryCondition.noSlip().equals(problem.condition(id));
                (wall ? node.ofWalls : node.ofOthers).put(id, given.value());
            }
        });
        temperatures.keySet().forEach(fixed::set);
    }
}
