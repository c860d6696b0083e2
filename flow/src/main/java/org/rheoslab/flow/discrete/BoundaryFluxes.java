package org.rheoslab.flow.discrete;

import static org.rheoslab.fem.matrixfree.Tensors.addScaled;
import static org.rheoslab.fem.matrixfree.Tensors.apply;
import static org.rheoslab.fem.matrixfree.Tensors.dot;
import static org.rheoslab.fem.matrixfree.Tensors.matrix;
import static org.rheoslab.fem.matrixfree.Tensors.scale;
import static org.rheoslab.fem.matrixfree.Tensors.symmetricPart;

import org.rheoslab.core.simd.Lane;
import org.rheoslab.fem.matrixfree.Point;

/** The pieces that the boundary integrands share, each linearised about the state. */
final class BoundaryFluxes {
    final ViscousState state;
    final Lane[] normal;
    final Lane[] velocity;
    final Lane[][] strain;
    final Lane density;

    private final Point point;

    BoundaryFluxes(Point point) {
        this.point = point;
        normal = point.normal();
        state = ViscousState.read(point.state(), normal.length);
        velocity = point.value();
        strain = symmetricPart(point.gradient());
        density = Parameter.DENSITY.at(point);
    }

    /** Returns {@code rho (u . n) u}. */
    Lane[] convection() {
        Lane change = Parameter.CONVECTION_SWITCH.at(point).times(dot(velocity, normal));
        return addScaled(
                scale(density.times(dot(state.velocity(), normal)), velocity), density.times(change), state.velocity());
    }

    /** Returns {@code rho (u . m)^- u} for a unit vector {@code m}, with {@code y^- = max(-y, 0)}. */
    Lane[] upwinding(Lane[] m) {
        return timesInflow(m, velocity, state.velocity());
    }

    /** Returns {@code rho (u . m)^- w} for a {@code w} that is linear in {@code u}, given with its value at the state. */
    Lane[] timesInflow(Lane[] m, Lane[] w, Lane[] stateW) {
        Lane inflow = dot(state.velocity(), m).negated().positivePart();
        Lane change = Parameter.WEIGHT_SWITCH
                .at(point)
                .times(inflow.overOrZero(inflow))
                .times(dot(velocity, m));
        return addScaled(scale(density.times(inflow), w), density.times(change).negated(), stateW);
    }

    /** Returns {@code (S(Du) - p I) n}. */
    Lane[] traction() {
        return addScaled(apply(state.tangent(strain), normal), point.pressure().negated(), normal);
    }

    /** Submits an integrand that the test function's value alone multiplies. */
    void submit(Lane[] value) {
        Lane zero = point.constant(0);
        point.submit(Parameter.scale(point), value, matrix(value.length, value.length, (i, j) -> zero), zero);
    }
}
