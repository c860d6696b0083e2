package org.rheoslab.flow;

import java.util.Arrays;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.FlowField;

/** The fluxes of a flow through its boundaries at one time. */
final class MassBalance {
    /** Where little passes the boundaries, this part of the flow that goes round inside stands in for it. */
    private static final double PART_OF_CIRCULATION = 0.1;

    /** The net flux, and what passes through walls at rest. */
    final double imbalance;

    final double throughput;

    /** By the boundary's number, outward; NaN on one that is periodic or an axis. */
    final double[] fluxes;

    /** Collective. */
    MassBalance(FlowProblem problem, FlowField field, FieldIntegrals sizes) {
        Mesh mesh = problem.mesh();
        fluxes = new double[mesh.boundaryNames().size()];
        Arrays.fill(fluxes, Double.NaN);
        double open = 0;
        double leaks = 0;
        double passing = 0;
        for (String name : mesh.boundaryNames()) {
            BoundaryCondition condition = problem.condition(mesh.boundaryId(name));
            if (condition != null && !(condition instanceof BoundaryCondition.Axis)) {
                double flux = field.flowRate(name);
                boolean wall =
                        condition instanceof BoundaryCondition.Velocity given && given.value() == VectorField.ZERO;
                open += wall ? 0 : flux;
                leaks += wall ? Math.abs(flux) : 0;
                passing += Math.abs(flux) / 2;
                fluxes[mesh.boundaryId(name)] = flux;
            }
        }
        double section = sizes.volume / sizes.length;
        imbalance = Math.max(Math.abs(open), leaks);
        throughput = Math.max(passing, PART_OF_CIRCULATION * section * Math.sqrt(sizes.speedSquared / sizes.volume));
    }
}
