package org.rheoslab.examples.tutorial;

import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.ForceAdjoint;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.law.Carreau;

/** How the drag of a cylinder in a Carreau fluid changes with the law's index. */
public final class DragGradient {
    private DragGradient() {}

    /** Returns the flow for an index. */
    public static FlowProblem flow(double index) {
        return FlowProblem.builder(Meshes.dfg2d(), new Carreau(0.02, 0.001, 1, index))
                .boundary("inlet", BoundaryCondition.velocity((x, t, u) -> u[0] = 7 * x[1] * (0.41 - x[1])))
                .boundary("outlet", BoundaryCondition.outflow())
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
    }

    /** Returns the derivative of the drag by the index. */
    public static double at(double index) {
        try (Simulation simulation = Simulation.builder(flow(index)).build()) {
            // 1. The flow, and one linear solve with its transposed Jacobian.
            simulation.run();
            ForceAdjoint adjoint = simulation.solution().adjointOfForce("cylinder", 1, 0);

            // 2. Each derivative then costs two residuals, whichever number of the problem it is taken by.
            return adjoint.derivative(DragGradient::flow, index);
        }
    }

    /** Prints the derivative for a few indices. */
    public static void main(String[] arguments) {
        System.out.println("index  derivative");
        for (double index : new double[] {0.4, 0.6, 0.8, 1}) {
            System.out.printf("%5.1f %11.5f%n", index, at(index));
        }
    }
}
