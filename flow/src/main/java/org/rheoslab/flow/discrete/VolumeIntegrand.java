package org.rheoslab.flow.discrete;

import static org.rheoslab.fem.matrixfree.Tensors.addScaled;
import static org.rheoslab.fem.matrixfree.Tensors.matrix;
import static org.rheoslab.fem.matrixfree.Tensors.scale;
import static org.rheoslab.fem.matrixfree.Tensors.symmetricPart;
import static org.rheoslab.fem.matrixfree.Tensors.trace;

import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.fem.matrixfree.Point;

/** In a cell: {@code rho u_t . z + (S(Du) - rho u (x) u - p I) : grad z - q div u}. The convective form adds {@code -rho (div u) u . z}. */
record VolumeIntegrand(int dimension, int timeNodes, boolean convective) implements Integrand {
    @Override
    public void act(Point point) {
        ViscousState state = ViscousState.read(point.state(), dimension);
        Lane[] u = point.value();
        Lane[][] gradient = point.gradient();
        Lane[][] stress = state.tangent(symmetricPart(gradient));
        Lane[] advecting = scale(Parameter.DENSITY.at(point).negated(), state.velocity());
        Lane[] advected = scale(Parameter.CONVECTION_SWITCH.at(point), advecting);
        Lane pressure = point.pressure();
        Lane[][] flux = matrix(dimension, dimension, (i, j) -> {
            Lane sum = stress[i][j].plus(u[i].times(advecting[j])).plus(advected[i].times(u[j]));
            return i == j ? sum.minus(pressure) : sum;
        });
        Lane[] value = inertia(point, timeNodes);
        if (convective) {
            value = addScaled(
                    value,
                    Parameter.DENSITY.at(point).times(trace(state.strain())).negated(),
                    u);
            value = addScaled(value, trace(gradient), advected);
        }
        point.submit(Parameter.scale(point), value, flux, trace(gradient).negated());
    }

    /** Returns the DG form of {@code rho u_t}, without the previous step's value. */
    static Lane[] inertia(Point point, int timeNodes) {
        Lane[] sum = scale(Parameter.mass(point, 0), point.valueAt(Index.of(0)));
        for (int node = 1; node < timeNodes; node++) {
            sum = addScaled(sum, Parameter.mass(point, node), point.valueAt(Index.of(node)));
        }
        return sum;
    }
}
