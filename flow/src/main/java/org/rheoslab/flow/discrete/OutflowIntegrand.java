package org.rheoslab.flow.discrete;

import static org.rheoslab.fem.matrixfree.Tensors.addScaled;
import static org.rheoslab.fem.matrixfree.Tensors.apply;
import static org.rheoslab.fem.matrixfree.Tensors.dot;
import static org.rheoslab.fem.matrixfree.Tensors.matrix;
import static org.rheoslab.fem.matrixfree.Tensors.transpose;
import static org.rheoslab.fem.matrixfree.Tensors.vector;

import org.rheoslab.core.simd.Lane;
import org.rheoslab.fem.matrixfree.Point;

/**
 * On an outlet with the given pressure {@code P}: {@code (rho (u.n) u + backflow rho (u.n)^- u + P n) . z}, which makes
 * the traction {@code -P n}. The do-nothing form adds {@code -eta / 2 (grad u)^T n . z}, so that only the gradient's
 * half of the stress is prescribed and a developed flow leaves unchanged.
 *
 * <p>That {@code eta} is taken at {@code |grad u|^2 / 2}, which is {@code D:D} in a developed flow. At {@code D:D} itself
 * the term would be unbounded where a vortex core, which turns without straining, crosses the outlet.
 */
record OutflowIntegrand(int dimension, boolean doNothing, double backflow) implements Integrand {
    private static final int VELOCITY = Rheology.SLOPE + 1;

    @Override
    public int stateSlots() {
        return gradientSlot(dimension);
    }

    @Override
    public int givenSlots() {
        return 1;
    }

    @Override
    public Rheology.Need need() {
        return doNothing ? Rheology.Need.SLOPE : Rheology.Need.NOTHING;
    }

    @Override
    public void remember(Point point) {
        Lane[][] gradient = point.gradient();
        point.state().set(ViscousState.ETA, contract(gradient, gradient).times(0.5));
        point.state().set(VELOCITY, point.value());
        for (int row = 0; row < dimension; row++) {
            point.state().set(gradientSlot(row), gradient[row]);
        }
    }

    @Override
    public void act(Point point) {
        Lane[] n = point.normal();
        Lane pressure = Parameter.DATA_SWITCH.at(point).times(point.given().get(0));
        Lane[] value = addScaled(BoundaryFluxes.convection(point, point.state().get(VELOCITY, dimension), backflow), pressure, n);
        if (doNothing) {
            Lane[][] gradient = point.gradient();
            Lane[][] stored = matrix(dimension, dimension, (i, j) -> point.state().get(gradientSlot(i) + j));
            Lane slope = Parameter.CONVECTION_SWITCH.at(point).times(point.state().get(Rheology.SLOPE));
            value = addScaled(value, point.state().get(ViscousState.ETA).times(-0.5), apply(transpose(gradient), n));
            value = addScaled(value, slope.times(contract(stored, gradient)).times(-0.5), apply(transpose(stored), n));
        }
        BoundaryFluxes.submit(point, value);
    }

    private int gradientSlot(int row) {
        return VELOCITY + (1 + row) * dimension;
    }

    private Lane contract(Lane[][] a, Lane[][] b) {
        int d = dimension;
        return dot(vector(d * d, i -> a[i / d][i % d]), vector(d * d, i -> b[i / d][i % d]));
    }
}
