package org.rheoslab.fem.matrixfree;

import java.util.stream.IntStream;
import org.rheoslab.core.math.LagrangeBasis;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/**
 * The part of a coarse cell's face that one finer cell covers. The slice of the coarse cell behind it stands in for that cell,
 * so that the face's kernel sees two cells that match. The slice's nodes are interpolated along the face, layer by layer.
 */
final class Subface {
    /** A shape function's values are of order one, so anything below this is the round-off of a zero. */
    private static final double ROUND_OFF = 1e-13;

    /** Whether the coarse cell is the item's second. */
    final boolean neighborIsCoarse;

    /** The line of nodes, across the face, that begins at a vertex of both cells. */
    final int sharedLine;

    /** The weight of each of the coarse cell's lines in each of the slice's. */
    final double[][] weights;

    private final int n;

    /** Takes the corner of the coarse face at which the subface lies, and the number of nodes on an axis. */
    Subface(int dimension, int n, int corner, boolean neighborIsCoarse) {
        this.n = n;
        this.neighborIsCoarse = neighborIsCoarse;
        sharedLine = (n - 1) * ((corner & 1) + n * (corner >> 1));
        double[] points = Quadrature.lobatto(n).points();
        LagrangeBasis basis = new LagrangeBasis(points);
        int lines = TensorGrid.size(n, dimension - 1);
        weights = new double[lines][lines];
        for (int i = 0; i < lines * lines; i++) {
            int line = i / lines;
            int source = i % lines;
            double weight = IntStream.range(0, dimension - 1)
                    .mapToDouble(axis -> basis.value(
                            TensorGrid.digit(source, n, axis),
                            (points[TensorGrid.digit(line, n, axis)] + (corner >> axis & 1)) / 2))
                    .reduce(1, (a, b) -> a * b);
            weights[line][source] = Math.abs(weight) > ROUND_OFF ? weight : 0;
        }
    }

    /** Returns whether a layer of the face's grid is interpolated. The one on the face is the fine cell's. */
    boolean interpolates(int layer) {
        return neighborIsCoarse ? layer >= n : layer > 0 && layer < n;
    }

    /** Returns the slice's values, from those of the two cells' nodes in the order of the face's grid. */
    double[] interpolate(double[] values) {
        int layers = 2 * n - 1;
        double[] result = values.clone();
        for (int place = 0; place < values.length; place++) {
            if (interpolates(place % layers)) {
                result[place] = 0;
                for (int source = 0; source < weights.length; source++) {
                    result[place] += weights[place / layers][source] * values[source * layers + place % layers];
                }
            }
        }
        return result;
    }
}
