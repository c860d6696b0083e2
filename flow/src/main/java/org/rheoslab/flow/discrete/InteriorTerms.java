package org.rheoslab.flow.discrete;

import static org.rheoslab.flow.form.Fluid.PRESSURE;
import static org.rheoslab.flow.form.Fluid.VELOCITY;

import org.jspecify.annotations.Nullable;
import org.rheoslab.fem.form.GivenField;
import org.rheoslab.fem.form.Scalar;
import org.rheoslab.fem.form.Tensor;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.Vector;
import org.rheoslab.flow.form.Fluid;

/** The terms of the Navier-Stokes equations in the cells and between them. */
final class InteriorTerms {
    private InteriorTerms() {}

    /**
     * Returns {@code rho u_t . z + (S - rho u (x) u - p I) : grad z - q div u}. The convective form adds {@code -rho (div
     * u) u . z}. The heat equation and {@link GradDiv} are part of the same term, so that all share one evaluation of the law.
     */
    static Term navierStokes(Fluid fluid, boolean convective, @Nullable GradDiv gradDiv, @Nullable HeatTerms heat) {
        return Term.inCells(q -> {
                    if (heat != null) {
                        heat.inCells(q);
                    }
                    Vector u = q.value(VELOCITY);
                    Scalar rho = fluid.inertia(q);
                    Tensor convection = u.outer(u.map(fluid::advecting)).times(rho);
                    Scalar p = gradDiv == null
                            ? q.value(PRESSURE)
                            : q.value(PRESSURE).minus(gradDiv.tension(q));
                    Tensor pressure = Tensor.identity(q.dimension()).times(p);
                    q.test(VELOCITY, q.rate(VELOCITY).times(rho));
                    q.testGradient(
                            VELOCITY, fluid.stress(q).tensor().minus(convection).minus(pressure));
                    q.test(PRESSURE, q.divergence(VELOCITY).negated());
                    if (convective) {
                        q.test(
                                VELOCITY,
                                u.times(fluid.advecting(q.divergence(VELOCITY))
                                        .times(rho)
                                        .negated()));
                    }
                })
                .named("Navier-Stokes");
    }

    /** Returns {@code -f . z}. */
    static Term force(GivenField force) {
        return Term.inCells(q -> q.test(VELOCITY, q.given(q.dimension(), force).negated()))
                .named("force");
    }

    /**
     * Returns the continuous interior penalty {@code gamma rho h^2 |u . n| [(grad u) n] . [(grad z) n]}. With its weight
     * lagged it treats all components alike, which makes multigrid's matrices {@code d^2} times smaller.
     */
    static Term cip(Fluid fluid, Discretization choices, @Nullable HeatTerms heat) {
        return Term.onInteriorFaces(q -> {
                    if (heat != null) {
                        heat.onInteriorFaces(q);
                    }
                    Scalar speed = fluid.weight(
                                    q.value(VELOCITY).dot(q.normal()).abs())
                            .lagInPreconditioner();
                    Scalar squared = choices.cipLength() == Discretization.CipLength.FACE
                            ? q.faceSizeSquared()
                            : q.faceSizeSquared()
                                    .min(Scalar.of(1).over(q.inverseThickness().pow(2)));
                    Scalar weight =
                            fluid.inertia(q).times(squared).times(choices.cip()).times(speed);
                    q.testNormalDerivativeJump(
                            VELOCITY, q.normalDerivativeJump(VELOCITY).times(weight));
                })
                .named("CIP");
    }

    /** Returns {@code u . z + p q + T s}. */
    static Term mass() {
        return Term.inCells(q -> {
                    q.test(VELOCITY, q.value(VELOCITY));
                    q.test(PRESSURE, q.value(PRESSURE));
                    if (q.element().scalars() > 0) {
                        q.test(Fluid.TEMPERATURE, q.value(Fluid.TEMPERATURE));
                    }
                })
                .named("mass");
    }
}
