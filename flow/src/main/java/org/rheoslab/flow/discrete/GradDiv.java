package org.rheoslab.flow.discrete;

import org.rheoslab.fem.form.CellField;
import org.rheoslab.fem.form.FormPoint;
import org.rheoslab.fem.form.Scalar;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.form.Fluid;
import org.rheoslab.flow.internal.Vectors;

/**
 * The penalty {@code gamma div u div z} with {@code gamma = c max(0, rho |u| h - 20 mu)}, where {@code h} is the cell's
 * thickness. The discrete velocity is free of divergence in the mean alone. Where a cell does not resolve the balance of
 * convection and pressure, what is left of the divergence spoils the whole flow, and this term damps it. It is zero in
 * cells that do.
 */
final class GradDiv {
    private static final double RESOLVED_REYNOLDS = 20;

    private final Fluid fluid;
    private final double factor;
    private final CellField thickness;

    GradDiv(Fluid fluid, double factor, Mesh mesh) {
        this.fluid = fluid;
        this.factor = factor;
        double[] thicknesses = thicknesses(mesh);
        thickness = (cell, face, point, value) -> value[0] = thicknesses[cell];
    }

    /** Returns {@code gamma div u}, which acts as a negative pressure. */
    Scalar tension(FormPoint q) {
        Scalar convective = fluid.inertia(q)
                .times(q.value(Fluid.VELOCITY).norm())
                .times(q.givenByCell(1, thickness).get(0));
        Scalar excess = convective
                .minus(fluid.stress(q).viscosity().times(RESOLVED_REYNOLDS))
                .max(0);
        return fluid.weight(excess).times(factor).times(q.divergence(Fluid.VELOCITY));
    }

    /** Returns for each cell the least distance between the centres of two opposite faces. */
    private static double[] thicknesses(Mesh mesh) {
        int dimension = mesh.dimension();
        int corners = 1 << dimension;
        double[] positions = new double[corners * dimension];
        double[] thicknesses = new double[mesh.cellCount()];
        for (int cell = 0; cell < thicknesses.length; cell++) {
            mesh.nodePositions(cell, 1, positions);
            thicknesses[cell] = Double.POSITIVE_INFINITY;
            for (int axis = 0; axis < dimension; axis++) {
                double[] across = new double[dimension];
                for (int i = 0; i < positions.length; i++) {
                    boolean far = ((i / dimension) & (1 << axis)) != 0;
                    across[i % dimension] += (far ? 2.0 : -2.0) / corners * positions[i];
                }
                thicknesses[cell] = Math.min(thicknesses[cell], Vectors.length(across));
            }
        }
        return thicknesses;
    }
}
