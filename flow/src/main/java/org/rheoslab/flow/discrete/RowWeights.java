package org.rheoslab.flow.discrete;

import java.util.Arrays;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.solver.DiagonalOperator;
import org.rheoslab.fem.matrixfree.Region;
import org.rheoslab.fem.space.Space;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * The weights of {@link SolverSettings.ResidualNorm#SCALED}: one over each unknown's share of space and time.
 *
 * <p>Continuity rows are multiplied by {@code alpha = rho (U + h / tau) + eta / L}, which turns a divergence into a force
 * per volume, and Nitsche rows are divided by the penalty {@code gamma_1}.
 */
final class RowWeights {
    private static final double LOWEST_RATE = 1e-30;
    private static final double HIGHEST_RATE = 1e30;

    private final Space space;
    private final VectorSpace vectors;
    private final FlowOperator operator;
    private final double density;
    private final double[] spatial;
    private final boolean[] isPressure;
    private final double[] weights;
    private final double length;
    private final double cellSize;

    RowWeights(FlowOperator operator, Space space, Discretization choices, double density) {
        this.operator = operator;
        this.space = space;
        this.density = density;
        vectors = operator.space();
        weights = vectors.newVector();
        spatial = new double[space.size()];
        isPressure = new boolean[space.size()];
        Region cells = operator.terms.get(0).region;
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
                isPressure[dof] = space.isPressure(dof);
                spatial[dof] += cellVolume / (isPressure[dof] ? space.pressuresPerCell() : space.nodesPerCell());
            }
        }
        int timeNodes = vectors.size() / space.size();
        for (int entry : operator.givenVelocity.entries) {
            if (entry % timeNodes == 0 && choices.dirichlet() == Discretization.Dirichlet.NITSCHE) {
                spatial[entry / timeNodes] *= choices.penalty() * choices.penalty();
            }
        }
        Arrays.setAll(spatial, dof -> 1 / spatial[dof]);
        volume = vectors.communicator().sum(volume);
        length = Math.pow(volume, 1.0 / space.mesh().dimension());
        cellSize = length / Math.pow(vectors.communicator().sum(cells.support().count()), 1.0 / space.mesh().dimension());
    }

    DiagonalOperator asOperator() {
        return new DiagonalOperator(weights);
    }

    /** Returns the largest velocity component at the end of a slab vector, or of a spatial one. */
    double speed(double[] u) {
        int timeNodes = u.length / space.size();
        double speed = 0;
        for (int dof = 0; dof < space.ownedSize(); dof++) {
            double component = isPressure[dof] ? 0 : Math.abs(u[dof * timeNodes + timeNodes - 1]);
            speed = component > speed ? component : speed;
        }
        return vectors.communicator().max(speed);
    }

    /** Returns {@code mu} at the shear rate {@code U / L} or, in a fluid at rest, at the stress that drives it. */
    double typicalViscosity(double speed) {
        ViscosityLaw law = operator.rheology.law();
        double stress = vectors.communicator().max(operator.largestForce * length + operator.largestPressure);
        return law.viscosity(speed > 0 ? speed / length : shearRateAt(law, stress));
    }

    /** Sets the weights for a solve that begins at {@code u}. */
    void update(TimeFactors time, double[] u) {
        int timeNodes = time.scales().length;
        double speed = speed(u);
        double alpha = density * speed + time.inertiaRate() * cellSize + 2 * typicalViscosity(speed) / length;
        vectors.workers().forRanges(space.size(), (part, from, to) -> {
            for (int node = 0; node < timeNodes; node++) {
                double momentum = 1 / time.scales()[node];
                double continuity = momentum * alpha * alpha;
                for (int dof = from; dof < to; dof++) {
                    weights[dof * timeNodes + node] = spatial[dof] * (isPressure[dof] ? continuity : momentum);
                }
            }
        });
    }

    /** Solves {@code mu(g) g = stress} by bisection in {@code log g}. */
    private static double shearRateAt(ViscosityLaw law, double stress) {
        double low = LOWEST_RATE;
        double high = HIGHEST_RATE;
        while (stress > 0 && high > low * (1 + 1e-9)) {
            double middle = Math.sqrt(low * high);
            if (law.viscosity(middle) * middle < stress) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return stress > 0 ? low : 0;
    }
}
