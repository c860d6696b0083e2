package org.rheoslab.multigrid.coarse;

import java.util.Arrays;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;

/** The coefficients of a multilinear function in a cell's shape functions, as {@code [shape][corner]}. */
final class CornerWeights {
    private CornerWeights() {}

    static double[][] ofNodes(Space space) {
        return atNodes(space.mesh().dimension(), space.element().degree());
    }

    static double[][] ofPressures(Space space) {
        return space.element().pressure() == Element.Pressure.CONTINUOUS
                ? atNodes(space.mesh().dimension(), space.element().degree() - 1)
                : legendre(space);
    }

    private static double[][] atNodes(int dimension, int degree) {
        double[] points = Quadrature.lobatto(degree + 1).points();
        double[][] weights = new double[(int) Math.pow(degree + 1, dimension)][1 << dimension];
        for (int node = 0; node < weights.length; node++) {
            Arrays.fill(weights[node], 1);
            for (int axis = 0, rest = node; axis < dimension; axis++, rest /= degree + 1) {
                double t = points[rest % (degree + 1)];
                for (int corner = 0; corner < 1 << dimension; corner++) {
                    weights[node][corner] *= (corner >> axis & 1) == 1 ? t : 1 - t;
                }
            }
        }
        return weights;
    }

    /** Returns what each corner gives to the mean and to the slopes of a discontinuous pressure. */
    private static double[][] legendre(Space space) {
        int dimension = space.mesh().dimension();
        int corners = 1 << dimension;
        double[][] weights = new double[space.pressuresPerCell()][corners];
        for (int j = 0; j < Math.min(weights.length, dimension + 1); j++) {
            for (int corner = 0; corner < corners; corner++) {
                weights[j][corner] = (j == 0 || (corner >> (j - 1) & 1) == 1 ? 1.0 : -1.0) / corners;
            }
        }
        return weights;
    }
}
