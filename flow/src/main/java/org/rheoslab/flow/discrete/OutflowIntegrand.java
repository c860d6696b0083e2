package org.rheoslab.flow.discrete;

import static org.rheoslab.fem.matrixfree.Tensors.addScaled;
import static org.rheoslab.fem.matrixfree.Tensors.apply;
import static org.rheoslab.fem.matrixfree.Tensors.transpose;

import org.rheoslab.core.simd.Lane;
import org.rheoslab.fem.matrixfree.Point;

/**
 * On an outlet with the given pressure {@code P}: {@code (rho (u.n) u + backflow rho (u.n)^- u + P n) . z}, which makes
 * the traction {@code -P n}. The do-nothing form adds {@code -eta / 2 (grad u)^T n . z}, so that only the gradient's
 * half of the stress is prescribed and a developed flow leaves unchanged.
 */
record OutflowIntegrand(int dimension, boolean doNothing, double backflow) implements Integrand {
    @Override
    public int stateSlots() {
        return ViscousState.slots(dimension) + dimension;
    }

    @Override
    public int givenSlots() {
        return 1;
    }

    @Override
    public void remember(Point point) {
        ViscousState.remember(point);
        point.state().set(ViscousState.slots(dimension), apply(transpose(point.gradient()), point.normal()));
    }

    @Override
    public void act(Point point) {
        BoundaryFluxes fluxes = new BoundaryFluxes(point);
        Lane pressure = Parameter.DATA_SWITCH.at(point).times(point.given().get(0));
        Lane[] value = addScaled(fluxes.convection(backflow), pressure, fluxes.normal);
        if (doNothing) {
            Lane[] stateHalf = point.state().get(ViscousState.slots(dimension), dimension);
            value = addScaled(value, fluxes.state.eta().times(-0.5), apply(transpose(fluxes.gradient), fluxes.normal));
            value = addScaled(value, fluxes.state.viscosityChange(fluxes.strain).times(-0.5), stateHalf);
        }
        fluxes.submit(value);
    }
}
