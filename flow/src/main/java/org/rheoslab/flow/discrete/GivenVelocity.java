package org.rheoslab.flow.discrete;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.util.Arrays;
import java.util.List;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;

/** The nodes at which the velocity is given, and its values there. Where two conditions meet, no-slip wins. */
final class GivenVelocity {
    private final int dimension;
    private final int timeNodes;
    private final List<Node> nodes;

    /** The slab vector's entries on these nodes, and the given value of each. */
    final int[] entries;

    private final double[] values;

    GivenVelocity(FlowProblem problem, Space space, int timeNodes) {
        this.timeNodes = timeNodes;
        dimension = space.mesh().dimension();
        Int2ObjectLinkedOpenHashMap<Node> byDof = new Int2ObjectLinkedOpenHashMap<>();
        double[] positions = new double[space.nodesPerCell() * dimension];
        BoundaryNodes.visit(space, id -> true, (id, cell, node) -> {
            int dof = space.nodeDof(cell, node);
            if (problem.condition(id) instanceof BoundaryCondition.Velocity given
                    && (given.value() == VectorField.ZERO || !byDof.containsKey(dof))) {
                space.mesh().nodePositions(cell, space.element().degree(), positions);
                double[] position = Arrays.copyOfRange(positions, node * dimension, (node + 1) * dimension);
                byDof.put(dof, new Node(dof, position, given.value()));
            }
        });
        nodes = List.copyOf(byDof.values());
        int perNode = dimension * timeNodes;
        entries = new int[nodes.size() * perNode];
        Arrays.setAll(entries, i -> nodes.get(i / perNode).dof * timeNodes + i % perNode);
        values = new double[entries.length];
    }

    void evaluateAt(double[] times) {
        double[] value = new double[dimension];
        for (int i = 0; i < nodes.size(); i++) {
            for (int node = 0; node < timeNodes; node++) {
                nodes.get(i).field.evaluate(nodes.get(i).position, times[node], value);
                for (int c = 0; c < dimension; c++) {
                    values[(i * dimension + c) * timeNodes + node] = value[c];
                }
            }
        }
    }

    /** Puts the given values into a slab vector. */
    void impose(double[] u) {
        for (int i = 0; i < entries.length; i++) {
            u[entries[i]] = values[i];
        }
    }

    /**
     * Makes a first guess follow the data that have changed since an earlier solution. The small departure from the
     * data that Nitsche's method leaves is kept, since the penalty would turn its loss into a large residual.
     */
    void follow(double earlierTime, double[] earlier, double[] u) {
        double[] before = new double[dimension];
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            node.field.evaluate(node.position, earlierTime, before);
            for (int at = i * dimension * timeNodes; at < (i + 1) * dimension * timeNodes; at++) {
                int c = at / timeNodes % dimension;
                if (values[at] != before[c]) {
                    u[entries[at]] = earlier[node.dof + c] + values[at] - before[c];
                }
            }
        }
    }

    /** Overwrites the given entries of {@code r} with {@code u - g}. */
    void setResidual(double[] u, double[] r) {
        for (int i = 0; i < entries.length; i++) {
            r[entries[i]] = u[entries[i]] - values[i];
        }
    }

    private record Node(int dof, double[] position, VectorField field) {}
}
