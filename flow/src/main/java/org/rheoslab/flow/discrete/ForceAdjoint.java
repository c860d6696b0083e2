package org.rheoslab.flow.discrete;

import java.util.function.DoubleFunction;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.newton.NewtonReport;

/**
 * The adjoint solution {@code z} of a force {@code F} in a steady flow: {@code J^T z = dF/du}, with the exact Jacobian
 * {@code J} of the residual {@code R}. A nearby problem then has the force {@code F(u) - z . R(u)}, to second order in
 * the distance, so one linear solve gives the derivatives by all parameters.
 *
 * <p>It uses the threads of the system that it came from. On several processes all methods are collective.
 */
public final class ForceAdjoint {
    /** Balances the error of central differences against round-off. */
    private static final double RELATIVE_STEP = 1e-5;

    private final FlowSystem origin;
    private final String boundary;
    private final double[] flow;

    /** {@code F} is the product of these with the boundary's reaction. */
    private final double[] weights;

    private final double[] adjoint;
    private final NewtonReport report;

    /**
     * Solves for the adjoint of the fluid's force on a boundary along a direction, to the tolerance of the flow itself.
     *
     * @param system a steady system
     * @param solution the coefficients of its solution
     * @throws org.rheoslab.core.solver.SolveFailedException if the linear solve fails
     */
    public ForceAdjoint(FlowSystem system, double[] solution, String boundary, double... direction) {
        if (!system.isSteady()) {
            throw new InvalidInputException("the flow is in time, and an adjoint needs a steady one; solve for that");
        }
        origin = system;
        this.boundary = boundary;
        Space space = system.space();
        flow = Require.length("the solution", solution, space.size()).clone();
        int id = space.mesh().boundaryId(boundary);
        weights = weights(
                space,
                id,
                Require.length("the direction", direction, space.mesh().dimension()));
        adjoint = new double[flow.length];

        FlowSystem exact = system.exactTwin(system.flow());
        AdjointSolver solver = new AdjointSolver(exact, flow, system.settings().multigrid(), system.timers());
        double[] slope = exact.reactions().gradient(id, flow, weights);
        exact.operator().restrictToFree(slope);
        report = solver.solve(slope, adjoint, system.settings().newton());
    }

    /** Returns the coefficients of {@code z}, which is zero where the velocity is fixed. */
    public double[] coefficients() {
        return adjoint.clone();
    }

    /** Returns the iterations of the solve. */
    public NewtonReport report() {
        return report;
    }

    /**
     * Returns the force in a nearby problem without solving it, to second order in the distance. The problem may have
     * another law, density, force, terms or boundary data, and must have the same cells and kinds of conditions.
     */
    public double predict(FlowProblem nearby) {
        FlowSystem system = origin.exactTwin(nearby);
        if (system.space().distribution().globalSize()
                != origin.space().distribution().globalSize()) {
            throw new InvalidInputException("the nearby problem has another mesh; give it the cells of the solved one");
        }
        FlowOperator operator = system.beginSteady();
        double[] u = flow.clone();
        operator.imposeFixedValues(u);
        double[] residual = new double[u.length];
        operator.residual(u, residual);
        double[] reaction = system.reactions().of(nearby.mesh().boundaryId(boundary), u);
        return system.vectors().dot(weights, reaction) - system.vectors().dot(adjoint, residual);
    }

    /**
     * Returns the derivative of the force by a parameter, from two {@linkplain #predict predictions}.
     *
     * @param problems gives the problem for a value of the parameter
     * @param value the parameter of the solved problem, which also sets the step of the differences and so must not be 0
     */
    public double derivative(DoubleFunction<FlowProblem> problems, double value) {
        double step = RELATIVE_STEP * Require.positive("the size of the parameter", Math.abs(value));
        return (predict(problems.apply(value + step)) - predict(problems.apply(value - step))) / (2 * step);
    }

    @Override
    public String toString() {
        return "ForceAdjoint[boundary=" + boundary + "]";
    }

    private static double[] weights(Space space, int boundaryId, double[] direction) {
        double[] weights = space.interpolate((x, value) -> System.arraycopy(direction, 0, value, 0, direction.length));
        if (space.mesh().isAxisymmetric() && direction[1] != 0) {
            throw new InvalidInputException("the direction has the radial part " + direction[1]
                    + ", and a body of revolution feels no radial force; give a direction along x");
        }
        boolean[] onBoundary = BoundaryNodes.mask(space, id -> id == boundaryId);
        for (int dof = 0; dof < weights.length; dof++) {
            weights[dof] = onBoundary[dof] ? -Require.finite("the direction", weights[dof]) : 0;
        }
        return weights;
    }
}
