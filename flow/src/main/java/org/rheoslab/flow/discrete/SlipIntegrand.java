package org.rheoslab.flow.discrete;

import static org.rheoslab.fem.matrixfree.Tensors.addScaled;
import static org.rheoslab.fem.matrixfree.Tensors.apply;
import static org.rheoslab.fem.matrixfree.Tensors.dot;
import static org.rheoslab.fem.matrixfree.Tensors.matrix;

import org.rheoslab.core.simd.Lane;
import org.rheoslab.fem.matrixfree.Point;

/**
 * On a wall without friction, Nitsche's terms for the velocity along the smooth wall's normal {@code m}:
 *
 * <pre>
 * (rho (u.n) u + rho (u.m)^- u - (S(Du) - p I) n + (m.n) (I - m m) S(Du) m + b (u.m) m) . z - eta u.m m . (Dz) m + q u.m
 * </pre>
 *
 * <p>with {@code b = 10 r^2 (eta / h + rho |u|)}. So of the traction on a face with the normal {@code n}, only the shear
 * stress on the smooth wall is dropped. A larger penalty would lock the flow along a curved wall, whose faces meet at
 * small angles. The given data are {@code m} and a 1, or all 0 where {@code m} is the face's own normal.
 */
record SlipIntegrand(int dimension, int degree) implements Integrand {
    static double penalty(int degree) {
        return 10.0 * degree * degree;
    }

    @Override
    public int givenSlots() {
        return dimension + 1;
    }

    @Override
    public void act(Point point) {
        BoundaryFluxes fluxes = new BoundaryFluxes(point);
        Lane[] n = fluxes.normal;
        Lane[] m = addScaled(
                point.given().get(0, dimension),
                point.constant(1).minus(point.given().get(dimension)),
                n);
        Lane[] v = fluxes.state.velocity();
        Lane leak = dot(fluxes.velocity, m);
        Lane stateLeak = dot(v, m);
        Lane speed = dot(v, v).sqrt();
        Lane speedChange =
                Parameter.WEIGHT_SWITCH.at(point).times(dot(v, fluxes.velocity).overOrZero(speed));
        Lane viscous = fluxes.state
                .eta()
                .times(leak)
                .plus(fluxes.state.viscosityChange(fluxes.strain).times(stateLeak));
        Lane inertial = fluxes.density.times(speed.times(leak).plus(speedChange.times(stateLeak)));
        Lane penalty = viscous.times(point.inverseThickness()).plus(inertial).times(penalty(degree));
        Lane[] stress = apply(fluxes.state.tangent(fluxes.strain), m);
        Lane[] value = addScaled(fluxes.convection(), point.constant(1), fluxes.upwinding(m));
        value = addScaled(value, point.constant(-1), fluxes.traction());
        value = addScaled(value, dot(m, n), addScaled(stress, dot(stress, m).negated(), m));
        Lane symmetry = viscous.negated();
        point.submit(
                Parameter.scale(point),
                addScaled(value, penalty, m),
                matrix(dimension, dimension, (i, j) -> symmetry.times(m[i]).times(m[j])),
                leak);
    }
}
