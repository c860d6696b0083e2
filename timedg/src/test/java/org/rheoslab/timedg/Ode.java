package org.rheoslab.timedg;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.solver.DiagonalOperator;
import org.rheoslab.core.solver.Fgmres;
import org.rheoslab.core.solver.LinearReport;
import org.rheoslab.core.solver.Norm;
import org.rheoslab.core.solver.StopReason;

/** Two copies of {@code u' = rate(t, u)}, scaled by different masses. */
record Ode(DoubleBinaryOperator rate, DoubleBinaryOperator derivative) implements SpatialOperator {
    /** Has the solution {@code 1 / (1 / u(0) + sin t)}. */
    static final Ode RICCATI = new Ode((t, u) -> -Math.cos(t) * u * u, (t, u) -> -2 * Math.cos(t) * u);

    private static final double[] MASS = {2, 0.5};

    @Override
    public VectorSpace space() {
        return VectorSpace.of(2);
    }

    @Override
    public void applyMass(double[] x, double[] y) {
        Arrays.setAll(y, i -> MASS[i] * x[i]);
    }

    @Override
    public void residual(double time, double[] u, double[] r) {
        Arrays.setAll(r, i -> -MASS[i] * rate.applyAsDouble(time, u[i]));
    }

    @Override
    public LinearOperator linearizeAt(double time, double[] u) {
        double[] entries = new double[2];
        Arrays.setAll(entries, i -> -MASS[i] * derivative.applyAsDouble(time, u[i]));
        return new DiagonalOperator(entries);
    }

    /** Newton's method with so few steps that only a true Jacobian converges. */
    static LinearReport solve(NonlinearProblem problem, double[] u, Slab held) {
        VectorSpace space = problem.space();
        Norm norm = Norm.euclidean(space);
        double[] ones = space.newVector();
        Arrays.fill(ones, 1);
        double[] r = space.newVector();
        double[] d = space.newVector();
        problem.residual(u, r);
        double initial = norm.of(r);
        for (int iteration = 0; iteration < 5; iteration++) {
            new Fgmres(norm, 20, 20).trySolve(problem.linearizeAt(u), new DiagonalOperator(ones), r, d, 1e-10);
            space.combine(1, u, -1, d, u);
            problem.residual(u, r);
        }
        boolean converged = norm.of(r) < 1e-14 * (1 + norm.of(held.values()));
        return new LinearReport(converged ? StopReason.ROUND_OFF : StopReason.ITERATION_LIMIT, 5, initial, norm.of(r));
    }
}
