package org.rheoslab.flow.discrete;

import static org.rheoslab.fem.matrixfree.Tensors.addScaled;
import static org.rheoslab.fem.matrixfree.Tensors.apply;
import static org.rheoslab.fem.matrixfree.Tensors.dot;
import static org.rheoslab.fem.matrixfree.Tensors.matrix;
import static org.rheoslab.fem.matrixfree.Tensors.symmetricPart;
import static org.rheoslab.fem.matrixfree.Tensors.transpose;

import org.rheoslab.core.simd.Lane;
import org.rheoslab.fem.matrixfree.Point;

/**
 * On an outlet with the given pressure {@code P}: {@code (rho (u.n) u + backflow rho (u.n)^- u + P n) . z}, which makes
 * the traction {@code -P n}. The do-nothing form adds {@code -eta / 2 (grad u)^T n . z}, so that only the gradient's
 * half of the stress is prescribed and a developed flow leaves unchanged.
 *
 * <p>That {@code eta} is taken at the strain {@code E = sym(n (x) (grad u)^T n)}, which is {@code Du} in a developed
 * flow. At {@code Du} itself the term would be unbounded where a vortex core, which turns without straining, crosses the
 * outlet. The term is then {@code -(S(E) n - (n . S(E) n) n / 2) . z}, and any tangent applies to it.
 */
record OutflowIntegrand(int dimension, boolean doNothing, double backflow) implements Integrand {
    @Override
    public int givenSlots() {
        return 1;
    }

    @Override
    public void remember(Point point) {
        ViscousState.remember(point, outflowStrain(point));
    }

    @Override
    public void act(Point point) {
        BoundaryFluxes fluxes = new BoundaryFluxes(point);
        Lane[] n = fluxes.normal;
        Lane[] value = addScaled(
                fluxes.convection(backflow),
                Parameter.DATA_SWITCH.at(point).times(point.given().get(0)),
                n);
        if (doNothing) {
            Lane[] traction = apply(fluxes.state.tangent(outflowStrain(point)), n);
            value = addScaled(
                    addScaled(value, point.constant(-1), traction),
                    dot(traction, n).times(0.5),
                    n);
        }
        fluxes.submit(value);
    }

    private Lane[][] outflowStrain(Point point) {
        Lane[] n = point.normal();
        Lane[] slope = apply(transpose(point.gradient()), n);
        return symmetricPart(matrix(dimension, dimension, (i, j) -> n[i].times(slope[j])));
    }
}
