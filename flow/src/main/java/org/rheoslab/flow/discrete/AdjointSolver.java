package org.rheoslab.flow.discrete;

import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Timers;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.nonlinear.newton.Forcing;
import org.rheoslab.nonlinear.newton.Newton;
import org.rheoslab.nonlinear.newton.NewtonReport;
import org.rheoslab.nonlinear.newton.NewtonSettings;

/** Solves {@code J^T z = g} with the Jacobian {@code J} of a steady system at one flow. All right-hand sides share one set-up. */
final class AdjointSolver {
    /** For more digits at a time a sound cycle takes so many iterations that it would be given up. */
    private static final double LINEAR_TOLERANCE = 1e-4;

    private final FlowSystem system;
    private final LinearOperator matrix;
    private final SpaceTimeMultigrid preconditioner;

    /** Linearises the system, which must stay so. */
    AdjointSolver(FlowSystem system, double[] flow, MultigridSettings cycle, Timers timers) {
        this.system = system;
        FlowOperator operator = system.beginSteady();
        system.fitNorm(flow);
        operator.linearizeAt(flow);
        matrix = operator.transposedJacobian();
        preconditioner = new SpaceTimeMultigrid(
                operator.slabMatrix(true),
                cycle.withRebuildRule(() -> () -> false),
                system.settings().linear(),
                system.vectors(),
                system.settings().simd(),
                timers);
    }

    /**
     * Moves {@code z} from a guess towards the solution, until its residual has fallen as the settings ask.
     *
     * @throws org.rheoslab.core.solver.SolveFailedException if it does not
     */
    NewtonReport solve(double[] right, double[] z, NewtonSettings settings) {
        // Newton's method on a linear problem is iterative refinement, and it strengthens a cycle that is too weak.
        return new Newton(system.norm(), preconditioner, settings.withForcing(Forcing.constant(LINEAR_TOLERANCE)))
                .solve(new Linear(system.vectors(), matrix, right), z);
    }

    private record Linear(VectorSpace space, LinearOperator matrix, double[] right) implements NonlinearProblem {
        @Override
        public void residual(double[] x, double[] r) {
            matrix.apply(x, r);
            space.combine(1, r, -1, right, r);
        }

        @Override
        public LinearOperator linearizeAt(double[] x) {
            return matrix;
        }
    }
}
