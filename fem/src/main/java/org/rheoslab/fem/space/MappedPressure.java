package org.rheoslab.fem.space;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.rheoslab.core.math.LagrangeBasis;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/** Lagrange polynomials of the reference coordinates, on Gauss-Lobatto nodes. */
final class MappedPressure implements PressureBasis {
    private final Mesh mesh;
    private final LagrangeBasis line;
    private final int size;

    MappedPressure(Mesh mesh, int degree) {
        this.mesh = mesh;
        line = new LagrangeBasis(Quadrature.lobatto(degree + 1).points());
        size = TensorGrid.size(degree + 1, mesh.dimension());
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void shapes(int cell, double[] ref, double[] position, double[] out) {
        out[0] = 1;
        for (int axis = 0, filled = 1; axis < mesh.dimension(); axis++, filled *= line.size()) {
            for (int i = line.size() - 1; i >= 0; i--) {
                double factor = line.value(i, ref[axis]);
                for (int j = 0; j < filled; j++) {
                    out[i * filled + j] = out[j] * factor;
                }
            }
        }
    }

    @Override
    public double constant(int shape) {
        return 1;
    }

    @Override
    public void approximate(int cell, ToDoubleFunction<double[]> function, double[] out) {
        int dimension = mesh.dimension();
        double[] nodes = new double[size * dimension];
        mesh.nodePositions(cell, line.size() - 1, nodes);
        for (int node = 0; node < size; node++) {
            out[node] = function.applyAsDouble(Arrays.copyOfRange(nodes, node * dimension, (node + 1) * dimension));
        }
    }
}
