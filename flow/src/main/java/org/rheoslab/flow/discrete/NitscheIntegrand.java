package org.rheoslab.flow.discrete;

import static org.rheoslab.fem.matrixfree.Tensors.addScaled;
import static org.rheoslab.fem.matrixfree.Tensors.dot;
import static org.rheoslab.fem.matrixfree.Tensors.matrix;
import static org.rheoslab.fem.matrixfree.Tensors.scale;
import static org.rheoslab.fem.matrixfree.Tensors.symmetricPart;

import org.rheoslab.core.simd.Lane;
import org.rheoslab.fem.matrixfree.Point;

/**
 * On a face with a given velocity {@code g}, and {@code e = u - g}:
 *
 * <pre>
 * (rho (u.n) u + rho (u.n)^- u - rho (g.n)^- g - (S(Du) - p I) n + a e + b (e.n) n) . z - e . T_D(Dz) n + q e.n
 * </pre>
 *
 * <p>{@code T_D} is the exact tangent at the lifting of {@code g}, and {@code a} and {@code b} are the penalties of
 * {@link Discretization#penaltiesAsPrinted}. The given data are the lifting's {@link ViscousState}, and {@code g} is its velocity.
 */
record NitscheIntegrand(int dimension, Discretization choices) implements Integrand {
    @Override
    public int givenSlots() {
        return stateSlots();
    }

    @Override
    public void act(Point point) {
        BoundaryFluxes fluxes = new BoundaryFluxes(point);
        ViscousState lifting = ViscousState.read(point.given(), dimension);
        Lane[] n = fluxes.normal;
        Lane[] g = lifting.velocity();
        Lane minusOne = point.constant(-1);
        Lane minusData = Parameter.DATA_SWITCH.at(point).negated();
        Lane[] error = addScaled(fluxes.velocity, minusData, g);

        Lane[] value = addScaled(fluxes.convection(), point.constant(1), fluxes.upwinding(n));
        value = addScaled(value, minusOne, fluxes.traction());
        value = addScaled(
                value, minusData.times(fluxes.density).times(dot(g, n).negated().positivePart()), g);
        Lane overH = point.inverseThickness();
        if (choices.penaltiesAsPrinted()) {
            value = addPenalty(value, lifting.eta().times(overH), overH, error, n);
        } else {
            Lane excess = fluxes.state.eta().minus(lifting.eta());
            Lane stiffness = lifting.eta().plus(excess.positivePart()).times(overH);
            value = addPenalty(
                    value,
                    stiffness,
                    stiffness.plus(fluxes.density.times(dot(g, g).sqrt())),
                    error,
                    n);
            Lane change = excess.positivePart()
                    .overOrZero(excess.abs())
                    .times(overH)
                    .times(fluxes.state.viscosityChange(fluxes.strain));
            value = addPenalty(value, change, change, addScaled(fluxes.state.velocity(), minusOne, g), n);
        }
        Lane[] inward = scale(minusOne, n);
        Lane[][] symmetry =
                lifting.tangent(symmetricPart(matrix(dimension, dimension, (i, j) -> error[i].times(inward[j]))));
        point.submit(Parameter.scale(point), value, symmetry, dot(error, n));
    }

    private Lane[] addPenalty(Lane[] value, Lane whole, Lane normalOnly, Lane[] error, Lane[] n) {
        Lane[] sum = addScaled(value, whole.times(choices.penalty()), error);
        return addScaled(sum, normalOnly.times(choices.normalPenalty()).times(dot(error, n)), n);
    }
}
