package org.rheoslab.flow.discrete;

import static org.rheoslab.fem.matrixfree.Tensors.addScaled;
import static org.rheoslab.fem.matrixfree.Tensors.dot;
import static org.rheoslab.fem.matrixfree.Tensors.scale;

import org.rheoslab.core.simd.Lane;
import org.rheoslab.fem.matrixfree.Point;

/** On an interior face: {@code gamma rho h^2 |u . n| [(grad u) n] . [(grad z) n]}. */
record CipIntegrand(int dimension, double gamma, Discretization.CipLength length) implements Integrand {
    private static final int WEIGHT = 0;

    /** The derivative of the weight by {@code u . n}, times the jump. */
    private static final int LEVER = 1;

    @Override
    public int stateSlots() {
        return LEVER + dimension;
    }

    @Override
    public boolean isViscous() {
        return false;
    }

    @Override
    public void remember(Point point) {
        Lane flow = dot(point.value(), point.normal());
        Lane squared = point.faceSizeSquared();
        if (length == Discretization.CipLength.SHORTER) {
            Lane inverse = point.inverseThickness();
            squared = squared.min(point.constant(1).over(inverse.times(inverse)));
        }
        Lane factor = Parameter.DENSITY.at(point).times(squared).times(gamma);
        point.state().set(WEIGHT, factor.times(flow.abs()));
        point.state().set(LEVER, scale(factor.times(flow.overOrZero(flow.abs())), point.normalDerivativeJump()));
    }

    @Override
    public void act(Point point) {
        Lane flow = Parameter.WEIGHT_SWITCH.at(point).times(dot(point.value(), point.normal()));
        Lane[] lagged = scale(point.state().get(WEIGHT), point.normalDerivativeJump());
        point.submitJump(
                Parameter.scale(point), addScaled(lagged, flow, point.state().get(LEVER, dimension)));
    }
}
