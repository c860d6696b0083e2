package org.rheoslab.flow.discrete;

import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rheoslab.fem.form.CellField;
import org.rheoslab.fem.form.FormPoint;
import org.rheoslab.fem.form.Scalar;
import org.rheoslab.fem.form.Vector;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.form.Fluid;

/**
 * Diffusion that keeps a temperature within the bounds of its data where a layer is thinner than the cells. It is
 * conservative, smooth enough for Newton's method, and of higher order than the error where the temperature is resolved.
 *
 * <p>With the cell's edges {@code e_a} and {@code g_a = e_a . grad T}, the tangent plane at a point is followed to the cell's
 * corners. Let {@code v} be by how much it leaves the bounds there. The rate of mixing that is needed is then {@code m = |u|_e / r v^2 /
 * (v^2 + (0.02 dT)^2 + 0.04 |g|^2)}, where {@code |u|_e} is the speed in cells per time and {@code dT} the size of the temperature's
 * variation. Conduction gives {@code m_a = k / (rho c |e_a|^2)} of it, and what it lacks, rounded off at 0, makes the heat flux
 * {@code -rho c sum_a max(m - m_a, 0) g_a e_a}.
 *
 * <p>A source may carry the temperature beyond a bound. On that side only an excess that looks like an overshoot counts: one that is
 * small beside both {@code g} and the range of the data. If the source alone could cause as much, the bound is given up.
 *
 * <p>Full Newton steps would switch this diffusion on and off in turn. So with a tangent that has a memory, the Jacobian has more
 * diffusion where the last step has moved the switch. That vanishes as the steps do.
 */
final class LayerCapturing {
    /** A quadratic's Bernstein coefficients, which bound it, lie half of the way to the corners. More leaves a margin. */
    private static final double REACH = 1.2;

    private static final double TOLERATED = 0.02;
    private static final double TOLERATED_PER_CHANGE = 0.2;

    /** Of the data's range. */
    private static final double LARGEST_OVERSHOOT = 0.1;

    /** Rounds the kink of {@code |g_a|}, as a part of {@code dT}. */
    private static final double ROUNDING = 1e-3;

    private static final double DAMPING = 0.5;

    /** The preconditioner alone has streamline diffusion, of this weight, since no smoother copes with pure convection. */
    private static final double UPWINDING = 0.4;

    private static final double AT_REST = 1e-100;

    private final Mesh mesh;
    private final int degree;
    private final double diffusivity;
    private final boolean damps;
    private final CellField frame = this::frame;
    private Bound lower = new Bound(0, false, 0);
    private Bound upper = lower;
    private double variation = 1;

    LayerCapturing(Space space, double diffusivity, boolean damps) {
        this.damps = damps;
        mesh = space.mesh();
        degree = space.element().degree();
        this.diffusivity = diffusivity;
    }

    /**
     * A bound that the data set.
     *
     * @param passable whether a source may carry the temperature beyond it
     * @param drift about how far
     */
    record Bound(double temperature, boolean passable, double drift) {}

    /** Sets the bounds and {@code dT}. */
    void fitTo(Bound low, Bound high, double size) {
        lower = low;
        upper = high;
        variation = size;
    }

    /** Returns what multiplies the test function's gradient, over {@code rho c}. With the share 0 the term is off. */
    Vector flux(FormPoint q, Vector velocity, Scalar share) {
        int d = mesh.dimension();
        Vector data = q.givenByCell(d * (2 * d + 1), frame);
        IntFunction<Vector> row =
                i -> Vector.of(q.dimension(), axis -> axis < d ? data.get(i * d + axis) : Scalar.of(0));
        Scalar unit = q.parameter(() -> 1 / variation);
        Vector gradient = q.gradient(Fluid.TEMPERATURE);
        Vector changes = Vector.of(d, a -> row.apply(a).dot(gradient));
        Vector relative = changes.times(unit);
        Scalar steepness = relative.dot(relative);
        Scalar toCentre = row.apply(2 * d).dot(gradient).times(unit).times(REACH);
        Scalar toCorner = IntStream.range(0, d)
                .mapToObj(a ->
                        relative.get(a).pow(2).plus(ROUNDING * ROUNDING).sqrt().minus(ROUNDING))
                .reduce(Scalar.of(0), Scalar::plus)
                .times(REACH / 2);
        Scalar temperature = q.value(Fluid.TEMPERATURE);
        Scalar below = q.parameter(() -> lower.temperature).minus(temperature).times(unit);
        Scalar above = temperature.minus(q.parameter(() -> upper.temperature)).times(unit);
        Scalar doubt = Scalar.of(4)
                .over(steepness.plus(ROUNDING * ROUNDING))
                .plus(q.parameter(() -> Math.pow(overshoot() / variation, -2)));
        Scalar violation = violation(q, () -> lower, below, toCorner.minus(toCentre), doubt)
                .plus(violation(q, () -> upper, above, toCorner.plus(toCentre), doubt));
        Scalar cellsPerTime = Vector.of(d, a -> row.apply(d + a).dot(velocity)).norm();
        Scalar fullRate = cellsPerTime.times(share).over(degree);
        Scalar on = violation.over(violation
                .plus(TOLERATED * TOLERATED)
                .plus(steepness.times(TOLERATED_PER_CHANGE * TOLERATED_PER_CHANGE)));
        Scalar moved = damps
                ? q.evaluate(
                                new SwitchMemory(),
                                Vector.of(on.minus(SwitchMemory.FIRST)
                                        .times(share)
                                        .plus(SwitchMemory.FIRST)))
                        .get(0)
                : Scalar.of(0);
        Vector flux = Vector.of(q.dimension(), axis -> Scalar.of(0));
        for (int a = 0; a < d; a++) {
            Vector edge = row.apply(a);
            Scalar conduction = q.parameter(() -> diffusivity).over(edge.dot(edge));
            UnaryOperator<Scalar> beyondConduction = rate -> {
                Scalar lacking = rate.minus(conduction).max(0);
                return lacking.pow(2).over(lacking.plus(conduction.times(0.5)));
            };
            Scalar along = beyondConduction.apply(fullRate.times(on)).times(changes.get(a));
            if (damps) {
                along = along.plus(beyondConduction
                        .apply(fullRate.times(moved).times(DAMPING))
                        .times(changes.get(a).variation()));
            }
            flux = flux.plus(edge.times(along));
        }
        Scalar upwinding = velocity.lag()
                .dot(gradient.map(Scalar::variationInPreconditioner))
                .times(share)
                .times(UPWINDING / degree)
                .over(cellsPerTime.lag().plus(AT_REST));
        return flux.plus(velocity.lag().times(upwinding));
    }

    /** Returns {@code v^2} on one side, from the excess at the point and its growth towards the worst corner. */
    private Scalar violation(FormPoint q, Supplier<Bound> bound, Scalar excess, Scalar growth, Scalar doubt) {
        Scalar weight = q.parameter(() -> Math.pow(1 + Math.pow(bound.get().drift / overshoot(), 2), -2));
        Scalar unlikely = excess.max(0).pow(2).times(doubt).times(q.parameter(() -> bound.get().passable ? 1 : 0));
        return excess.plus(growth)
                .max(0)
                .pow(2)
                .times(weight)
                .over(unlikely.plus(1).pow(2));
    }

    /** Returns the size of the overshoots that the data's range causes. */
    private double overshoot() {
        return LARGEST_OVERSHOOT * (upper.temperature - lower.temperature) + ROUNDING * variation;
    }

    /** Writes the cell's mean edges, their dual basis, and the way from the point to the cell's centre. */
    private void frame(int cell, int unusedFace, double[] point, double[] value) {
        int d = mesh.dimension();
        double[] vertices = new double[d * (1 << d)];
        mesh.nodePositions(cell, 1, vertices);
        DMatrixRMaj edges = new DMatrixRMaj(d, d);
        for (int i = 0; i < vertices.length; i++) {
            double offset = vertices[i] - point[i % d];
            value[2 * d * d + i % d] += offset / (1 << d);
            for (int a = 0; a < d; a++) {
                edges.add(a, i % d, (((i / d) >> a & 1) * 2 - 1) * offset / (1 << (d - 1)));
            }
        }
        System.arraycopy(edges.data, 0, value, 0, d * d);
        CommonOps_DDRM.invert(edges);
        CommonOps_DDRM.transpose(edges);
        System.arraycopy(edges.data, 0, value, d * d, d * d);
    }
}
