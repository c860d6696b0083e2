package org.rheoslab.multigrid.form;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rheoslab.core.Require;
import org.rheoslab.fem.form.GivenField;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.space.Space;

/** The nodes at which all components are given, and their values. Where two boundaries meet, the one named first holds. */
final class FixedValues {
    /** The slab vector's entries on these nodes, and the given value of each. */
    final int[] entries;

    final double[] values;
    private final int components;
    private final List<Node> nodes;

    private record Node(int dof, double[] position, GivenField field) {}

    FixedValues(Space space, Map<Integer, GivenField> byBoundary, int timeNodes) {
        components = space.element().components();
        int dimension = space.mesh().dimension();
        Map<Integer, Node> byDof = new LinkedHashMap<>();
        double[] positions = new double[space.nodesPerCell() * dimension];
        byBoundary.forEach((boundary, field) -> BoundaryNodes.visit(space, id -> id == boundary, (id, cell, node) -> {
            space.mesh().nodePositions(cell, space.element().degree(), positions);
            double[] position = Arrays.copyOfRange(positions, node * dimension, (node + 1) * dimension);
            byDof.computeIfAbsent(space.nodeDof(cell, node), dof -> new Node(dof, position, field));
        }));
        nodes = List.copyOf(byDof.values());
        int perNode = components * timeNodes;
        entries = new int[nodes.size() * perNode];
        Arrays.setAll(entries, i -> nodes.get(i / perNode).dof * timeNodes + i % perNode);
        values = new double[entries.length];
    }

    void evaluateAt(double[] times) {
        double[] value = new double[components];
        for (int i = 0; i < nodes.size(); i++) {
            for (int node = 0; node < times.length; node++) {
                Arrays.fill(value, 0);
                nodes.get(i).field.evaluate(nodes.get(i).position, times[node], value);
                for (int c = 0; c < components; c++) {
                    values[(i * components + c) * times.length + node] = Require.finite("a boundary value", value[c]);
                }
            }
        }
    }
}
