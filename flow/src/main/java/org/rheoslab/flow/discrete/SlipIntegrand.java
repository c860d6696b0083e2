package org.rheoslab.flow.discrete;

import static org.rheoslab.fem.matrixfree.Tensors.addScaled;
import static org.rheoslab.fem.matrixfree.Tensors.dot;
import static org.rheoslab.fem.matrixfree.Tensors.matrix;

import org.rheoslab.core.simd.Lane;
import org.rheoslab.fem.matrixfree.Point;

/**
 * On a wall without friction, Nitsche's terms for the normal velocity alone:
 *
 * <pre>
 * (rho (u.n) u + rho (u.n)^- u) . z + (b u.n - n . (S(Du) - p I) n) z.n - eta u.n n . (Dz) n + q u.n
 * </pre>
 *
 * <p>with {@code b = 10 r^2 (eta / h + rho |u|)}. A larger penalty would lock the flow along a curved wall, whose faces
 * meet at small angles.
 */
record SlipIntegrand(int dimension, int degree) implements Integrand {
    @Override
    public void act(Point point) {
        BoundaryFluxes fluxes = new BoundaryFluxes(point);
        Lane[] n = fluxes.normal;
        Lane[] v = fluxes.state.velocity();
        Lane leak = dot(fluxes.velocity, n);
        Lane stateLeak = dot(v, n);
        Lane speed = dot(v, v).sqrt();
        Lane speedChange =
                Parameter.WEIGHT_SWITCH.at(point).times(dot(v, fluxes.velocity).overOrZero(speed));
        Lane viscous = fluxes.state
                .eta()
                .times(leak)
                .plus(fluxes.state.viscosityChange(fluxes.strain).times(stateLeak));
        Lane inertial = fluxes.density.times(speed.times(leak).plus(speedChange.times(stateLeak)));
        Lane penalty = viscous.times(point.inverseThickness()).plus(inertial).times(10.0 * degree * degree);
        Lane[] value = addScaled(fluxes.convection(1), penalty.minus(dot(fluxes.traction(), n)), n);
        Lane symmetry = viscous.negated();
        point.submit(
                Parameter.scale(point),
                value,
                matrix(dimension, dimension, (i, j) -> symmetry.times(n[i]).times(n[j])),
                leak);
    }
}
