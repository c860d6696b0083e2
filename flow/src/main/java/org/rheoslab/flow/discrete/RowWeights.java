package org.rheoslab.flow.discrete;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.solver.DiagonalOperator;
import org.rheoslab.fem.form.TimeNodes;
import org.rheoslab.fem.matrixfree.Region;
import org.rheoslab.fem.space.Space;

/**
 * The weights of {@link SolverSettings.ResidualNorm#SCALED}: one over each unknown's share of space and time.
 *
 * <p>Continuity rows are multiplied by {@code alpha = rho (U + h / tau) + eta / L}, which turns a divergence into a force
 * per volume, and Nitsche rows are divided by the penalty {@code gamma_1}. Heat rows are multiplied by the typical force over the typical power.
 */
final class RowWeights {
    private static final double PART_OF_DRIVEN_SPEED = 1e-2;

    private final Space space;
    private final VectorSpace vectors;
    private final double density;
    private final double[] spatial;
    private final boolean[] isPressure;
    private final double[] weights;
    private final FlowScales scales;
    private final double cellSize;
    private final @Nullable HeatSystem heat;

    RowWeights(FlowOperator operator, Space space, Discretization choices, double density) {
        this.space = space;
        this.density = density;
        heat = operator.heat;
        vectors = operator.space();
        weights = vectors.newVector();
        spatial = new double[space.size()];
        isPressure = new boolean[space.size()];
        for (int dof = 0; dof < isPressure.length; dof++) {
            isPressure[dof] = space.isPressure(dof);
        }
        Region cells = operator.form.cells();
        int[] dofs = new int[cells.support().unknowns()];
        double volume = 0;
        for (int cell = 0; cell < cells.support().count(); cell++) {
            double cellVolume = 0;
            for (int point = 0; point < cells.points(); point++) {
                cellVolume += cells.weight(cell, point);
            }
            volume += cellVolume;
            cells.support().dofs(cell, dofs);
            for (int dof : dofs) {
                spatial[dof] += cellVolume / (isPressure[dof] ? space.pressuresPerCell() : space.nodesPerCell());
            }
        }
        space.distribution().sumEverywhere(spatial);
        int timeNodes = vectors.size() / space.size();
        for (int entry : operator.givenVelocity.entries) {
            if (entry % timeNodes == 0 && choices.dirichlet() == Discretization.Dirichlet.NITSCHE) {
                spatial[entry / timeNodes] *= choices.penalty() * choices.penalty();
            }
        }
        Arrays.setAll(spatial, dof -> 1 / spatial[dof]);
        volume = vectors.communicator().sum(volume);
        scales = new FlowScales(operator, space, volume);
        cellSize = scales.length()
                / Math.pow(
                        space.mesh().partition().globalCellCount(),
                        1.0 / space.mesh().dimension());
    }

    DiagonalOperator asOperator() {
        return new DiagonalOperator(weights);
    }

    FlowScales scales() {
        return scales;
    }

    /** Sets the weights for a solve that begins at {@code u}. */
    void update(TimeNodes time, double[] u) {
        int timeNodes = time.scales().length;
        double speed = scales.speed(u);
        double alpha = density * speed
                + density * time.inverseLength() * cellSize
                + 2 * scales.viscosity(speed) / scales.length();
        double beta = heat == null ? 1 : forcePerPower(heat, time, u, speed);
        vectors.workers().forRanges(space.size(), (part, from, to) -> {
            for (int node = 0; node < timeNodes; node++) {
                double momentum = 1 / time.scales()[node];
                double continuity = momentum * alpha * alpha;
                for (int dof = from; dof < to; dof++) {
                    weights[dof * timeNodes + node] = spatial[dof]
                            * (isPressure[dof] ? continuity : space.isScalar(dof) ? momentum * beta * beta : momentum);
                }
            }
        });
    }

    private double forcePerPower(HeatSystem equation, TimeNodes time, double[] u, double speed) {
        double length = scales.length();
        double driven = scales.drivenSpeed(density, density * time.inverseLength());
        // The speed of a fluid that the pressure holds at rest is noise.
        double typical = speed > 0 ? Math.max(speed, PART_OF_DRIVEN_SPEED * driven) : driven;
        double stiffness =
                density * (typical / length + time.inverseLength()) + 2 * scales.viscosity(typical) / (length * length);
        return typical > 0 ? stiffness * typical / equation.typicalPower(time, u, typical, length) : 1;
    }
}
