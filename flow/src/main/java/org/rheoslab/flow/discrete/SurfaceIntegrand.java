package org.rheoslab.flow.discrete;

import org.rheoslab.fem.matrixfree.Point;
import org.rheoslab.fem.matrixfree.Tensors;

/** What integration by parts leaves on a face, {@code (rho (u.n) u - (S(Du) - p I) n) . z}, for finding forces. */
record SurfaceIntegrand(int dimension, boolean withTraction) implements Integrand {
    @Override
    public void act(Point point) {
        BoundaryFluxes fluxes = new BoundaryFluxes(point);
        fluxes.submit(Tensors.addScaled(fluxes.convection(), point.constant(withTraction ? -1 : 0), fluxes.traction()));
    }
}
