package org.rheoslab.testing;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.core.solver.Norm;
import org.rheoslab.fem.form.Linearization;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.TimeNodes;
import org.rheoslab.fem.form.WeakForm;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.nonlinear.newton.JacobianCheck;

/**
 * What the solver needs of a term, checked on one step with two time nodes. A test class that implements {@link #term}
 * inherits the properties. They find a lag that was not meant, a wrong derivative of a law, and a formula that is not
 * finite at some state.
 */
public interface TermContract {
    /** Returns the term to test. */
    Term term();

    /**
     * Returns the space to test on. By default it is the flow's Q2/P1 on nine distorted cells in the unit square, with the
     * boundaries {@code left}, {@code right}, {@code bottom} and {@code top}.
     */
    default Space space() {
        return new Space(Meshes.distortedBox(2, 3, 1), Element.discontinuousPressure(2, 2));
    }

    /** Returns the coefficients to linearise at; by default between -1 and 1. */
    default double[] state(int size, Random random) {
        return random.doubles(size, -1, 1).toArray();
    }

    /** The Jacobian is the derivative of the residual. Override this for a term that lags something on purpose. */
    @Property(tries = 3, seed = "7", shrinking = ShrinkingMode.OFF)
    default void jacobianMatchesDifferences(@ForAll long seed) {
        WeakForm form = step(Simd.best(), seed);
        double mismatch = JacobianCheck.mismatch(form, state(form.space().size(), new Random(seed)));
        Claims.close("the relative mismatch of the Jacobian and differences", 0, mismatch, 1e-6);
    }

    /** {@code y . J x = x . J^T y}. */
    @Property(tries = 3, seed = "8", shrinking = ShrinkingMode.OFF)
    default void transposeIsTheAdjoint(@ForAll long seed) {
        WeakForm form = step(Simd.best(), seed);
        Random random = new Random(seed);
        int size = form.space().size();
        Linearization jacobian = form.linearizeAt(state(size, random));
        double[] x = random.doubles(size, -1, 1).toArray();
        double[] y = random.doubles(size, -1, 1).toArray();
        double[] image = apply(jacobian, x);
        Norm norm = Norm.euclidean(form.space());
        Claims.close(
                "x . J^T y",
                form.space().dot(y, image),
                form.space().dot(x, apply(jacobian.transposed(), y)),
                1e-12 * norm.of(y) * norm.of(image));
    }

    /** The residual and the Jacobian are the same on the Vector API's kernels, if this JVM has them, and on plain ones. */
    @Property(tries = 3, seed = "9", shrinking = ShrinkingMode.OFF)
    default void simdMatchesPlain(@ForAll long seed) {
        WeakForm plain = step(Simd.plain(), seed);
        WeakForm best = step(Simd.best(), seed);
        Random random = new Random(seed);
        double[] u = state(plain.space().size(), random);
        double[] x = random.doubles(u.length, -1, 1).toArray();
        double[][] residuals = new double[2][u.length];
        plain.residual(u, residuals[0]);
        best.residual(u, residuals[1]);
        same("the residual", plain, residuals[0], residuals[1]);
        same("the Jacobian", plain, apply(plain.linearizeAt(u), x), apply(best.linearizeAt(u), x));
    }

    private WeakForm step(Simd simd, long seed) {
        Space space = space();
        WeakForm form = new WeakForm(space, List.of(term()), 2, Workers.serial(), simd);
        // DG(1) on the step from 0.1 to 0.4.
        TimeNodes nodes = new TimeNodes(
                new double[] {0.2, 0.4}, new double[] {0.225, 0.075}, new double[][] {{1.125, 0.375}, {-1.125, 0.625}});
        form.begin(nodes, state(space.size(), new Random(~seed)));
        return form;
    }

    private static double[] apply(LinearOperator operator, double[] x) {
        double[] y = new double[x.length];
        operator.apply(x, y);
        return y;
    }

    private static void same(String what, WeakForm form, double[] expected, double[] actual) {
        Norm norm = Norm.euclidean(form.space());
        form.space().combine(1, actual, -1, expected, actual);
        Claims.close(
                "the difference of " + what + " between the kernels", 0, norm.of(actual), 1e-11 * norm.of(expected));
    }
}
