package org.rheoslab.examples;

import java.util.Arrays;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.ExactFlow;
import org.rheoslab.nonlinear.law.Newtonian;

/**
 * Ethier and Steinman's decaying flow in space: {@code u = -a (e^(a x) sin(a y + d z) + e^(a z) cos(a x + d y)) e^(-mu d^2
 * t)}, the other components by cycling the axes, and {@code p = -|u|^2 / 2}, with {@code a = pi / 4} and {@code d = pi / 2}.
 *
 * @param viscosity the viscosity {@code mu}, at density 1
 */
public record EthierSteinmanFlow(double viscosity) implements ExactFlow {
    private static final double A = Math.PI / 4;
    private static final double D = Math.PI / 2;

    /** Checks the viscosity. */
    public EthierSteinmanFlow {
        Require.positive("viscosity", viscosity);
    }

    /** Returns the problem on any 3D mesh, with this velocity at the start and on all its boundaries. */
    public FlowProblem problem(Mesh mesh) {
        Require.inRange("the dimension of the mesh", mesh.dimension(), 3, 3);
        return FlowProblem.builder(mesh, new Newtonian(viscosity))
                .otherBoundaries(BoundaryCondition.velocity(velocity()))
                .initialVelocity(velocity())
                .build();
    }

    @Override
    public double evaluate(double[] point, double time, double[] velocity, double[] gradient) {
        Arrays.fill(velocity, 0);
        Arrays.fill(gradient, 0);
        for (int i = 0; i < 3; i++) {
            // Each wave gives its sine to one component and its cosine to the next.
            int j = (i + 1) % 3;
            int k = (i + 2) % 3;
            double amplitude = -A * Math.exp(A * point[i] - viscosity * D * D * time);
            double turns = (A * point[j] + D * point[k]) / (2 * Math.PI);
            double sin = amplitude * Turns.sin(turns);
            double cos = amplitude * Turns.cos(turns);
            velocity[i] += sin;
            gradient[3 * i + i] += A * sin;
            gradient[3 * i + j] += A * cos;
            gradient[3 * i + k] += D * cos;
            velocity[j] += cos;
            gradient[3 * j + i] += A * cos;
            gradient[3 * j + j] -= A * sin;
            gradient[3 * j + k] -= D * sin;
        }
        return -(velocity[0] * velocity[0] + velocity[1] * velocity[1] + velocity[2] * velocity[2]) / 2;
    }
}
