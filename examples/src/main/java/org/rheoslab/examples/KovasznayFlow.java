package org.rheoslab.examples;

import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.ExactFlow;
import org.rheoslab.nonlinear.law.Newtonian;

/**
 * Kovasznay's steady plane flow behind a grid: {@code u = 1 - e^(l x) cos(2 pi y)}, {@code v = l e^(l x) sin(2 pi y) / (2
 * pi)} and {@code p = (1 - e^(2 l x)) / 2}, with {@code l = Re / 2 - sqrt(Re^2 / 4 + 4 pi^2)}.
 *
 * @param reynolds the Reynolds number, which is one over the viscosity
 */
public record KovasznayFlow(double reynolds) implements ExactFlow {
    private static final double TURN = 2 * Math.PI;

    /** Checks the number. */
    public KovasznayFlow {
        Require.positive("the Reynolds number", reynolds);
    }

    /** Returns the problem on any plane mesh, with this velocity on all its boundaries. */
    public FlowProblem problem(Mesh mesh) {
        Require.inRange("the dimension of the mesh", mesh.dimension(), 2, 2);
        return FlowProblem.builder(mesh, new Newtonian(1 / reynolds))
                .otherBoundaries(BoundaryCondition.velocity(velocity()))
                .build();
    }

    @Override
    public double evaluate(double[] point, double time, double[] velocity, double[] gradient) {
        double rate = -TURN * TURN / (reynolds / 2 + Math.sqrt(reynolds * reynolds / 4 + TURN * TURN));
        double decay = Math.exp(rate * point[0]);
        double even = decay * Turns.cos(point[1]);
        double odd = decay * Turns.sin(point[1]);
        velocity[0] = 1 - even;
        velocity[1] = rate / TURN * odd;
        gradient[0] = -rate * even;
        gradient[1] = TURN * odd;
        gradient[2] = rate * velocity[1];
        gradient[3] = rate * even;
        return (1 - decay * decay) / 2;
    }
}
