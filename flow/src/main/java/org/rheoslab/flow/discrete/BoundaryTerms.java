package org.rheoslab.flow.discrete;

import static org.rheoslab.flow.form.Fluid.PRESSURE;
import static org.rheoslab.flow.form.Fluid.VELOCITY;

import org.rheoslab.fem.form.FormPoint;
import org.rheoslab.fem.form.GivenField;
import org.rheoslab.fem.form.Scalar;
import org.rheoslab.fem.form.Tensor;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.Vector;
import org.rheoslab.flow.form.Fluid;
import org.rheoslab.flow.form.Stress;
import org.rheoslab.flow.internal.SmoothWalls;
import org.rheoslab.flow.problem.BoundaryCondition.Outflow;

/** The terms of the boundary conditions. Below, {@code y^- = max(-y, 0)}, and {@code h} is the cell's thickness. */
record BoundaryTerms(Fluid fluid, Discretization choices) {
    /** Returns the factor of a slip wall's penalty. A larger one would lock the flow along a curved wall's facets. */
    static double slipPenalty(int degree) {
        return 10.0 * degree * degree;
    }

    /**
     * Returns Nitsche's terms for a given velocity {@code g}. With {@code e = u - g}:
     *
     * <pre>
     * (rho (u.n) u + rho (u.n)^- u - rho (g.n)^- g - (S - p I) n + a e + b (e.n) n) . z - e . T_D(Dz) n + q e.n
     * </pre>
     *
     * <p>{@code T_D} is the exact tangent at the lifting of {@code g}, and {@code a} and {@code b} are the penalties of
     * {@link Discretization#penaltiesAsPrinted}.
     */
    Term nitsche(String boundary, double[] lifting) {
        return Term.onBoundary(boundary, q -> {
                    Vector u = q.value(VELOCITY);
                    Vector n = q.normal();
                    Vector g = q.known(lifting).value(VELOCITY);
                    Vector e = u.minus(g);
                    Stress stress = fluid.stress(q);
                    Stress ofData = fluid.exactStress(q, q.known(lifting).gradient(VELOCITY));
                    boolean asPrinted = choices.penaltiesAsPrinted();
                    Scalar mu =
                            asPrinted ? ofData.viscosity() : stress.viscosity().max(ofData.viscosity());
                    Scalar a = mu.times(2).times(q.inverseThickness());
                    Scalar b = asPrinted
                            ? q.inverseThickness()
                            : a.plus(fluid.inertia(q).times(g.norm()));

                    q.test(
                            VELOCITY,
                            convection(q).plus(u.times(inflow(q, u, n))).minus(g.times(inflow(q, g, n))));
                    q.test(VELOCITY, traction(q, stress).negated());
                    q.test(VELOCITY, e.times(a.times(choices.penalty())));
                    q.test(VELOCITY, n.times(b.times(choices.normalPenalty()).times(e.dot(n))));
                    q.testGradient(VELOCITY, ofData.tangent(e.outer(n.negated())));
                    q.test(PRESSURE, e.dot(n));
                })
                .named("Nitsche");
    }

    /**
     * Returns, for a wall without friction, Nitsche's terms for the velocity along the smooth wall's normal {@code m}:
     *
     * <pre>
     * (rho (u.n) u + rho (u.m)^- u - (S - p I) n + (m.n) (I - m m) S m + b (u.m) m) . z - eta u.m m . (Dz) m + q u.m
     * </pre>
     *
     * <p>with {@code b = 10 r^2 (eta / h + rho |u|)}. So of the traction on a face with the normal {@code n}, only the
     * shear stress on the smooth wall is dropped.
     */
    Term slip(String boundary, SmoothWalls walls) {
        return Term.onBoundary(boundary, q -> {
                    Vector u = q.value(VELOCITY);
                    Vector m = smoothNormal(q, walls);
                    Stress stress = fluid.stress(q);
                    Scalar eta = stress.viscosity().times(2);
                    Scalar leak = u.dot(m);
                    Scalar b = eta.times(q.inverseThickness())
                            .plus(fluid.inertia(q).times(fluid.weight(u.norm())))
                            .times(slipPenalty(choices.spaceDegree()));

                    q.test(
                            VELOCITY,
                            convection(q).plus(u.times(inflow(q, u, m))).minus(traction(q, stress)));
                    q.test(VELOCITY, stress.tensor().times(m).tangential(m).times(m.dot(q.normal())));
                    q.test(VELOCITY, m.times(b.times(leak)));
                    q.testGradient(VELOCITY, m.outer(m).times(eta.times(leak).negated()));
                    q.test(PRESSURE, leak);
                })
                .named("slip");
    }

    /**
     * Returns, for an outlet with the pressure {@code P}, {@code (rho (u.n) u + backflow rho (u.n)^- u + P n) . z}, which
     * makes the traction {@code -P n}. The do-nothing form adds {@code -eta / 2 (grad u)^T n . z}, so that only the
     * gradient's half of the stress is prescribed and a developed flow leaves unchanged.
     *
     * <p>That {@code eta} is taken at the strain {@code E = sym(n (x) (grad u)^T n)}, which is {@code Du} in a developed
     * flow. At {@code Du} itself the term would be unbounded where a vortex core, which turns without straining, crosses
     * the outlet. The term is then {@code -(S(E) n - (n . S(E) n) n / 2) . z}, and any tangent applies to it.
     *
     * <p>A backflow term that spares developed flow acts on the tangential velocity alone, and adds {@code rho (u.n)^- h^2
     * / r^3 (grad u) n . (grad z) n}. That is the CIP term against a developed flow outside. Without it nothing would fix
     * the profile that convection carries in.
     */
    Term outflow(String boundary, Outflow outlet, GivenField pressure) {
        return Term.onBoundary(boundary, q -> {
                    Vector u = q.value(VELOCITY);
                    Vector n = q.normal();
                    Tensor gradient = q.gradient(VELOCITY);
                    Scalar inflow = inflow(q, u, n);
                    boolean sparesDeveloped = outlet.resists() == Outflow.Resists.UNDEVELOPED_FLOW;
                    // Checkpoints hold the tangent's memory of every outlet, so even a traction-free one takes this.
                    Stress stress =
                            fluid.stress(q, n.outer(gradient.transposed().times(n)));

                    q.test(
                            VELOCITY,
                            convection(q).plus(n.times(q.given(1, pressure).get(0))));
                    q.test(VELOCITY, (sparesDeveloped ? u.tangential(n) : u).times(inflow.times(outlet.backflow())));
                    if (sparesDeveloped) {
                        Scalar weight =
                                inflow.over(q.inverseThickness().pow(2)).over(Math.pow(choices.spaceDegree(), 3));
                        q.testGradient(VELOCITY, gradient.times(n).times(weight).outer(n));
                    }
                    if (outlet.form() == Outflow.Form.DO_NOTHING) {
                        Vector viscous = stress.tensor().times(n);
                        q.test(VELOCITY, n.times(viscous.dot(n).times(0.5)).minus(viscous));
                    }
                })
                .named("outflow");
    }

    /** Returns what integration by parts leaves on a boundary, {@code (rho (u.n) u - (S - p I) n) . z}, for forces. */
    Term surface(String boundary, boolean withTraction) {
        return Term.onBoundary(boundary, q -> {
                    q.test(VELOCITY, convection(q));
                    if (withTraction) {
                        q.test(
                                VELOCITY,
                                traction(q, fluid.exactStress(q, q.gradient(VELOCITY)))
                                        .negated());
                    }
                })
                .named("surface");
    }

    /** Returns {@code n . z}, which measures the flow rate, and applies a uniform pressure. */
    static Term flux(String boundary) {
        return Term.onBoundary(boundary, q -> q.test(VELOCITY, q.normal())).named("flux");
    }

    /** Returns {@code rho (u.n) u}. */
    private Vector convection(FormPoint q) {
        Vector u = q.value(VELOCITY);
        return u.times(fluid.inertia(q).times(fluid.advecting(u.dot(q.normal()))));
    }

    /** Returns {@code rho (v.m)^-}. */
    private Scalar inflow(FormPoint q, Vector v, Vector m) {
        return fluid.inertia(q).times(fluid.weight(v.dot(m).negated().max(0)));
    }

    /** Returns {@code (S - p I) n}. */
    private static Vector traction(FormPoint q, Stress stress) {
        return stress.tensor().times(q.normal()).minus(q.normal().times(q.value(PRESSURE)));
    }

    /** Returns the smooth wall's normal. The data are {@code m} and a 0, or zeros and a 1 where {@code m} is the face's own normal. */
    static Vector smoothNormal(FormPoint q, SmoothWalls walls) {
        int d = q.dimension();
        Vector data = q.givenByCell(d + 1, (cell, face, point, value) -> {
            double[] normal = walls.normal(cell, face, point);
            if (normal == null) {
                value[d] = 1;
            } else {
                System.arraycopy(normal, 0, value, 0, normal.length);
            }
        });
        return Vector.of(d, data::get).plus(q.normal().times(data.get(d)));
    }
}
