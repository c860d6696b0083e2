package org.rheoslab.flow.discrete;

import static org.rheoslab.flow.form.Fluid.VELOCITY;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rheoslab.fem.form.GivenField;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.Vector;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.form.Fluid;
import org.rheoslab.flow.internal.SmoothWalls;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.BoundaryCondition.WallSlip;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.Tangent;

/**
 * The friction {@code b (s^2 + e^2)^((m-1)/2) s . z} on a wall along which the fluid slips with the velocity {@code s}.
 *
 * <p>That is the stress of a power-law fluid in a layer of thickness 1 between the two, and is stated so. The solver's
 * tangent then serves it too, where Newton's plain method would diverge for {@code m <= 1/2}.
 */
final class WallFriction {
    /** The default regularisation, as a part of the data's speed. */
    private static final double REGULARIZATION = 1e-6;

    private static final double LEAST_REGULARIZATION = 1e-50;

    private final GivenField wallVelocity;
    private final int components;

    /** This process's quadrature points, if the wall moves. */
    private final List<double[]> points = new ArrayList<>();

    private final WallSlip wall;
    private ViscosityLaw law;

    WallFriction(WallSlip wall, Space space, int boundaryId) {
        this.wall = wall;
        wallVelocity = wall.value()::evaluate;
        law = law(wall, 1);
        components = space.mesh().vectorSize();
        if (wall.value() != VectorField.ZERO) {
            MeshRule.gauss(space, 0)
                    .overBoundary(
                            boundaryId,
                            (at, normal, weight) -> points.add(at.position().clone()));
        }
    }

    /** Returns the wall's largest speed on this process at some times. */
    double speed(double[] times) {
        double[] velocity = new double[components];
        double largest = 0;
        for (double time : times) {
            for (double[] point : points) {
                wallVelocity.evaluate(point, time, velocity);
                largest = Math.max(largest, Vectors.length(velocity));
            }
        }
        return largest;
    }

    /** Returns the wall's stress over the slip as a function of the slip, in a flow of some typical speed. */
    static ViscosityLaw law(WallSlip wall, double speed) {
        double e = wall.regularization() > 0 ? wall.regularization() : REGULARIZATION * speed;
        return new PowerLaw(wall.friction(), wall.exponent(), Math.max(e, LEAST_REGULARIZATION));
    }

    /** Takes the typical speed and viscous stress of a step, which are 0 if nothing is known to drive the flow. */
    void fitTo(double speed, double stress) {
        ViscosityLaw exact = law(wall, speed > 0 ? speed : REGULARIZATION);
        double slip = Math.pow(stress / wall.friction(), 1 / wall.exponent());
        law = new TypicalAtRest(exact, exact.viscosity(Math.min(slip, speed / REGULARIZATION)));
    }

    /** Returns the friction and, with a heat equation, the heat that it makes. */
    Term term(String boundary, SmoothWalls walls, Tangent tangent, @Nullable HeatTerms heat) {
        Fluid layer = new Fluid(() -> law, 0, tangent, false, time -> 0);
        return Term.onBoundary(boundary, q -> {
                    Vector u = q.value(VELOCITY);
                    Vector m = BoundaryTerms.smoothNormal(q, walls);
                    Vector given = q.given(components, wallVelocity);
                    Vector slip = Vector.of(
                                    u.size(), c -> c < given.size() ? u.get(c).minus(given.get(c)) : u.get(c))
                            .tangential(m);
                    Vector stress = wall.exponent() == 1
                            ? slip.times(q.parameter(wall::friction))
                            : layer.stress(q, slip.outer(m)).tensor().times(m);
                    q.test(VELOCITY, stress);
                    if (heat != null) {
                        heat.dissipate(q, stress.dot(slip));
                    }
                })
                .named("friction");
    }

    /**
     * Without slip there is no stress, whatever the factor on it. So the factor may there be the typical one, which gives
     * Newton's first step from rest the right size, where the true one is nearly infinite or zero.
     */
    private record TypicalAtRest(ViscosityLaw law, double typical) implements ViscosityLaw {
        @Override
        public double viscosity(double slip) {
            return slip == 0 ? typical : law.viscosity(slip);
        }

        @Override
        public double derivative(double slip) {
            return law.derivative(slip);
        }
    }
}
