package org.rheoslab.examples.tutorial;

import java.util.stream.DoubleStream;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.solver.DiagonalOperator;
import org.rheoslab.core.solver.Norm;
import org.rheoslab.fem.form.Field;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.WeakForm;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.mesh.PointFunction;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.nonlinear.newton.Newton;
import org.rheoslab.nonlinear.newton.NewtonReport;
import org.rheoslab.nonlinear.newton.NewtonSettings;
import org.rheoslab.timedg.MarchState;
import org.rheoslab.timedg.RadauBasis;
import org.rheoslab.timedg.SlabSolver;
import org.rheoslab.timedg.SlabSystem;
import org.rheoslab.timedg.SpatialOperator;
import org.rheoslab.timedg.StepControl;
import org.rheoslab.timedg.TimeMarcher;

/** The equation {@code du/dt = laplace(u)} with insulated walls, as two operators that {@code timedg} steps. */
public final class HeatEquation implements SpatialOperator {
    private static final Field.OfScalar U = Field.scalar("u");

    private final WeakForm mass;
    private final WeakForm stiffness;

    private HeatEquation(Space space) {
        // 1. Two matrix-free operators. Any other code that applies them would do as well.
        mass = WeakForm.steady(space, Term.inCells(q -> q.test(U, q.value(U))));
        stiffness = WeakForm.steady(space, Term.inCells(q -> q.testGradient(U, q.gradient(U))));
    }

    /** Returns the coefficients in a scalar space at the end time. */
    public static double[] run(Space space, PointFunction initial, double end, double step) {
        // 2. DG(2) in time, of order 5 at the ends of steps.
        HeatEquation heat = new HeatEquation(space);
        RadauBasis basis = new RadauBasis(2);

        // 3. Newton's method and FGMRES. On a small mesh the identity will do as the preconditioner.
        VectorSpace slabs = heat.space().interleaved(basis.size());
        double[] ones = DoubleStream.generate(() -> 1).limit(slabs.size()).toArray();
        Newton newton =
                new Newton(Norm.euclidean(slabs), jacobian -> new DiagonalOperator(ones), NewtonSettings.defaults());
        SlabSolver<NewtonReport> solver = (equations, u, unchanged) -> newton.trySolve(equations, u);

        MarchState start = MarchState.initial(basis, 0, space.interpolate(initial));
        return new TimeMarcher<>(SlabSystem.of(heat, basis), solver, StepControl.fixed(step), start, end)
                .run(result -> {})
                .slab()
                .endValue();
    }

    @Override
    public VectorSpace space() {
        return mass.space();
    }

    @Override
    public void applyMass(double[] x, double[] y) {
        mass.residual(x, y);
    }

    @Override
    public void residual(double time, double[] u, double[] r) {
        stiffness.residual(u, r);
    }

    @Override
    public LinearOperator linearizeAt(double time, double[] u) {
        return stiffness.linearizeAt(u);
    }

    /** Prints the error in the decay of a cosine, as the time step is halved. */
    public static void main(String[] arguments) {
        Space space = new Space(Meshes.unitBox(2, 4), Element.scalar(4));
        PointFunction wave = (x, u) -> u[0] = Math.cos(Math.PI * x[0]);
        System.out.println(" step     error");
        for (double step : new double[] {0.4, 0.2, 0.1, 0.05}) {
            double height = DoubleStream.of(run(space, wave, 0.4, step)).max().orElseThrow();
            System.out.printf("%5.2f %9.1e%n", step, Math.abs(height - Math.exp(-0.4 * Math.PI * Math.PI)));
        }
    }
}
