package org.rheoslab.flow.discrete;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;

/** Single components that are fixed at the nodes of boundaries: on the axis the radial and the azimuthal velocity. */
final class FixedComponents {
    /** The slab vector's entries. */
    final int[] entries;

    private final BitSet fixed = new BitSet();
    private final double[] values;

    /** Collective. */
    FixedComponents(FlowProblem problem, Space space, int timeNodes) {
        if (space.mesh().isAxisymmetric()) {
            boolean[] onAxis = BoundaryNodes.mask(space, id -> problem.condition(id) instanceof BoundaryCondition.Axis);
            space.forEachPlace((dof, cell, place) -> {
                if (onAxis[dof]) {
                    fixed.set(dof + 1, dof + space.element().velocities());
                }
            });
        }
        entries = fixed.stream()
                .flatMap(dof -> IntStream.range(dof * timeNodes, (dof + 1) * timeNodes))
                .toArray();
        values = new double[entries.length];
    }

    boolean holds(int dof) {
        return fixed.get(dof);
    }

    /** Puts the values into a slab vector. */
    void impose(double[] u) {
        for (int i = 0; i < entries.length; i++) {
            u[entries[i]] = values[i];
        }
    }

    /** Overwrites the fixed entries of {@code r} with the departure of {@code u} from the values. */
    void setResidual(double[] u, double[] r) {
        for (int i = 0; i < entries.length; i++) {
            r[entries[i]] = u[entries[i]] - values[i];
        }
    }
}
