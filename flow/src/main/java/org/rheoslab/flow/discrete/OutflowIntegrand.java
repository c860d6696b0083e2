package org.rheoslab.flow.discrete;

import static org.rheoslab.fem.matrixfree.Tensors.addScaled;
import static org.rheoslab.fem.matrixfree.Tensors.apply;
import static org.rheoslab.fem.matrixfree.Tensors.dot;
import static org.rheoslab.fem.matrixfree.Tensors.matrix;
import static org.rheoslab.fem.matrixfree.Tensors.scale;
import static org.rheoslab.fem.matrixfree.Tensors.symmetricPart;
import static org.rheoslab.fem.matrixfree.Tensors.transpose;
import static org.rheoslab.fem.matrixfree.Tensors.vector;

import org.rheoslab.core.simd.Lane;
import org.rheoslab.fem.matrixfree.Point;
import org.rheoslab.flow.problem.BoundaryCondition;

/**
 * On an outlet with the given pressure {@code P}: {@code (rho (u.n) u + backflow rho (u.n)^- u + P n) . z}, which makes
 * the traction {@code -P n}. The do-nothing form adds {@code -eta / 2 (grad u)^T n . z}, so that only the gradient's
 * half of the stress is prescribed and a developed flow leaves unchanged.
 *
 * <p>That {@code eta} is taken at the strain {@code E = sym(n (x) (grad u)^T n)}, which is {@code Du} in a developed
 * flow. At {@code Du} itself the term would be unbounded where a vortex core, which turns without straining, crosses the
 * outlet. The term is then {@code -(S(E) n - (n . S(E) n) n / 2) . z}, and any tangent applies to it.
 *
 * <p>A backflow term that spares developed flow acts on the tangential velocity alone, and adds {@code rho (u.n)^- h^2 /
 * r^3 (grad u) n . (grad z) n}, with the cell's thickness {@code h}. That is the CIP term against a developed flow
 * outside. Without it nothing would fix the profile that convection carries in.
 */
record OutflowIntegrand(int dimension, int degree, BoundaryCondition.Outflow outlet) implements Integrand {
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
        ViscousState.remember(point, outflowStrain(point));
        point.state().set(ViscousState.slots(dimension), apply(point.gradient(), point.normal()));
    }

    @Override
    public void act(Point point) {
        BoundaryFluxes fluxes = new BoundaryFluxes(point);
        Lane[] n = fluxes.normal;
        Lane[] resisted = fluxes.upwinding(n);
        Lane[] slope = vector(dimension, i -> point.constant(0));
        if (outlet.resists() == BoundaryCondition.Outflow.Resists.UNDEVELOPED_FLOW) {
            resisted = addScaled(resisted, dot(resisted, n).negated(), n);
            Lane weight = point.constant(Math.pow(degree, -3))
                    .overOrZero(point.inverseThickness().times(point.inverseThickness()));
            slope = scale(
                    weight,
                    fluxes.timesInflow(
                            n,
                            apply(point.gradient(), n),
                            point.state().get(ViscousState.slots(dimension), dimension)));
        }
        Lane[] value = addScaled(
                addScaled(fluxes.convection(), point.constant(outlet.backflow()), resisted),
                Parameter.DATA_SWITCH.at(point).times(point.given().get(0)),
                n);
        if (outlet.form() == BoundaryCondition.Outflow.Form.DO_NOTHING) {
            Lane[] traction = apply(fluxes.state.tangent(outflowStrain(point)), n);
            value = addScaled(
                    addScaled(value, point.constant(-1), traction),
                    dot(traction, n).times(0.5),
                    n);
        }
        Lane[] penalty = slope;
        point.submit(
                Parameter.scale(point),
                value,
                matrix(dimension, dimension, (i, j) -> penalty[i].times(n[j])),
                point.constant(0));
    }

    private Lane[][] outflowStrain(Point point) {
        Lane[] n = point.normal();
        Lane[] slope = apply(transpose(point.gradient()), n);
        return symmetricPart(matrix(dimension, dimension, (i, j) -> n[i].times(slope[j])));
    }
}
