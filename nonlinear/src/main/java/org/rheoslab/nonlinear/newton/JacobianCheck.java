package org.rheoslab.nonlinear.newton;

import java.util.Arrays;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Require;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.solver.Norm;

/** Compares a problem's Jacobian with central differences of its residual. */
public final class JacobianCheck {
    private static final double[] RELATIVE_STEPS = {1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9};

    private JacobianCheck() {}

    /** Returns the {@link #mismatch(NonlinearProblem, double[], double[])} along a fixed rough direction. */
    public static double mismatch(NonlinearProblem problem, double[] u) {
        double[] direction = new double[u.length];
        Arrays.setAll(direction, i -> Scatter.sign(i) * (1.5 + Math.sin(i)));
        return mismatch(problem, u, direction);
    }

    /**
     * Returns {@code |J d - (F(u + h d) - F(u - h d)) / 2h|} over the larger of the two terms' norms, at the best of
     * several {@code h}. A true derivative of a smooth residual gives about 1e-8 or less.
     */
    public static double mismatch(NonlinearProblem problem, double[] u, double[] direction) {
        VectorSpace space = problem.space();
        Norm norm = Norm.euclidean(space);
        double size = norm.of(u);
        double unit = (size > 0 ? size : 1) / Require.positive("the norm of the direction", norm.of(direction));
        double[] product = space.newVector();
        double[] point = space.newVector();
        double[] ahead = space.newVector();
        double[] difference = space.newVector();
        problem.linearizeAt(u).apply(direction, product);
        double best = Double.POSITIVE_INFINITY;
        for (double relativeStep : RELATIVE_STEPS) {
            double h = relativeStep * unit;
            space.combine(1, u, h, direction, point);
            problem.residual(point, ahead);
            space.combine(1, u, -h, direction, point);
            problem.residual(point, difference);
            space.combine(0.5 / h, ahead, -0.5 / h, difference, difference);
            double scale = Math.max(Double.MIN_NORMAL, Math.max(norm.of(product), norm.of(difference)));
            space.combine(1, product, -1, difference, difference);
            double mismatch = norm.of(difference) / scale;
            if (mismatch < best) {
                best = mismatch;
            }
        }
        return best;
    }
}
