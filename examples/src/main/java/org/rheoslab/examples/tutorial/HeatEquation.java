package org.rheoslab.examples.tutorial;

import java.util.List;
import java.util.stream.DoubleStream;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.core.solver.DiagonalOperator;
import org.rheoslab.core.solver.Norm;
import org.rheoslab.fem.matrixfree.BatchLoop;
import org.rheoslab.fem.matrixfree.Form;
import org.rheoslab.fem.matrixfree.PointData;
import org.rheoslab.fem.matrixfree.PointKernel;
import org.rheoslab.fem.matrixfree.Region;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.matrixfree.Tensors;
import org.rheoslab.fem.mesh.PointFunction;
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

/** The equation {@code du/dt = laplace(u)} with insulated walls, on {@code fem} and {@code timedg} without {@code flow}. */
public final class HeatEquation implements SpatialOperator {
    private final VectorSpace vectors;
    private final BatchLoop loop;
    private final List<Form> mass;
    private final List<Form> stiffness;

    private HeatEquation(Space space) {
        vectors = VectorSpace.of(space.size());
        loop = new BatchLoop(vectors);

        // 1. The integrand a u z + b grad u . grad z, compiled once for both matrices.
        Region cells = new Region(Support.cells(space), 1, Simd.best());
        PointKernel kernel = cells.compile(
                "Heat",
                0,
                0,
                point -> point.submit(
                        point.constant(1),
                        Tensors.scale(point.parameter(Index.of(0)), point.value()),
                        Tensors.scale(point.parameter(Index.of(1)), point.gradient()),
                        point.constant(0)));
        PointData none = PointData.of(cells, 0);
        mass = List.of(new Form(kernel, new double[] {1, 0}, none, none));
        stiffness = List.of(new Form(kernel, new double[] {0, 1}, none, none));
    }

    /** Returns the coefficients in a scalar space at the end time. */
    public static double[] run(Space space, PointFunction initial, double end, double step) {
        // 2. DG(2) in time, of order 5 at the ends of steps.
        HeatEquation heat = new HeatEquation(space);
        RadauBasis basis = new RadauBasis(2);

        // 3. Newton's method and FGMRES. On a small mesh the identity will do as the preconditioner.
        VectorSpace slabs = heat.vectors.interleaved(basis.size());
        double[] ones = DoubleStream.generate(() -> 1).limit(slabs.size()).toArray();
        Newton newton =
                new Newton(Norm.euclidean(slabs), jacobian -> new DiagonalOperator(ones), NewtonSettings.defaults());
        SlabSolver<NewtonReport> solver = (equations, u, held) -> newton.trySolve(equations, u);

        MarchState start = MarchState.initial(basis, 0, space.interpolate(initial));
        return new TimeMarcher<>(SlabSystem.of(heat, basis), solver, StepControl.fixed(step), start, end)
                .run(result -> {})
                .slab()
                .endValue();
    }

    @Override
    public VectorSpace space() {
        return vectors;
    }

    @Override
    public void applyMass(double[] x, double[] y) {
        loop.set(mass, x, y);
    }

    @Override
    public void residual(double time, double[] u, double[] r) {
        loop.set(stiffness, u, r);
    }

    @Override
    public LinearOperator linearizeAt(double time, double[] u) {
        return new LinearOperator() {
            @Override
            public int size() {
                return vectors.size();
            }

            @Override
            public void apply(double[] x, double[] y) {
                residual(time, x, y);
            }
        };
    }
}
