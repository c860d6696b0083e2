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

    /** Returns {@code rho (u . n) u + inflowWeight rho (u . n)^- u}, with {@code y^- = max(-y, 0)}. */
    Lane[] convection(double inflowWeight) {
        Lane flow = dot(state.velocity(), normal);
        Lane inflow = flow.negated().positivePart().times(inflowWeight);
        Lane slope = Parameter.CONVECTION_SWITCH
                .at(point)
                .minus(Parameter.WEIGHT_SWITCH.at(point).times(inflow.overOrZero(flow.abs())));
        Lane[] lagged = scale(density.times(flow.plus(inflow)), velocity);
        return addScaled(lagged, density.times(slope).times(dot(velocity, normal)), state.velocity());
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
