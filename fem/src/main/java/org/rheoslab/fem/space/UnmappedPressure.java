package org.rheoslab.fem.space;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Require;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.internal.SmallMatrix;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/**
 * Products of Legendre polynomials of {@code xi = 2 J^-1 (x - c)}, by rising total degree. The centre {@code c} and the
 * Jacobian {@code J} there are those of the cell's second-order map, whatever the degree of the space.
 */
final class UnmappedPressure implements PressureBasis {
    private final int dimension;
    private final int size;
    private final int[] exponents;
    private final double[] centers;
    private final double[] inverseFrames;
    private final double[] gaussPoints;
    private final double[] projector;

    /** Spans the polynomials of total degree below {@code order}; order 0 spans nothing. Takes all cells' nodes of degree 2, if they are at hand. */
    UnmappedPressure(Mesh mesh, int order, double @Nullable [] quadratic) {
        dimension = mesh.dimension();
        exponents = IntStream.range(0, order)
                .flatMap(total -> IntStream.range(0, TensorGrid.size(order, dimension))
                        .filter(index -> digits(index, order).sum() == total))
                .flatMap(index -> digits(index, order))
                .toArray();
        size = exponents.length / dimension;
        int cells = order == 0 ? 0 : mesh.cellCount();
        centers = new double[cells * dimension];
        inverseFrames = new double[Require.arrayLength("the pressure's frames", (long) centers.length * dimension)];
        findFrames(mesh, cells, quadratic);
        Quadrature rule = Quadrature.gauss(Math.max(order, 1));
        gaussPoints = TensorGrid.points(
                Arrays.stream(rule.points()).map(t -> 2 * t - 1).toArray(), dimension);
        double[] weights = TensorGrid.weights(rule.weights(), dimension);
        projector = new double[weights.length * size];
        for (int i = 0; i < projector.length; i++) {
            projector[i] = weights[i / size];
            for (int axis = 0; axis < dimension; axis++) {
                int degree = exponents[i % size * dimension + axis];
                projector[i] *= (2 * degree + 1) * legendre(degree, gaussPoints[i / size * dimension + axis]);
            }
        }
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void shapes(int cell, double[] ref, double[] position, double[] out) {
        Arrays.fill(out, 0, size, 1);
        for (int axis = 0; axis < dimension && size > 1; axis++) {
            double xi = 0;
            for (int i = 0; i < dimension; i++) {
                xi += inverseFrames[(cell * dimension + axis) * dimension + i]
                        * (position[i] - centers[cell * dimension + i]);
            }
            for (int shape = 1; shape < size; shape++) {
                out[shape] *= legendre(exponents[shape * dimension + axis], xi);
            }
        }
    }

    @Override
    public double constant(int shape) {
        return shape == 0 ? 1 : 0;
    }

    @Override
    public void approximate(int cell, ToDoubleFunction<double[]> function, double[] out) {
        double[] points = samplePoints(cell);
        Arrays.fill(out, 0, size, 0);
        for (int point = 0; point < points.length / dimension; point++) {
            double value =
                    function.applyAsDouble(Arrays.copyOfRange(points, point * dimension, (point + 1) * dimension));
            for (int shape = 0; shape < size; shape++) {
                out[shape] += projector[point * size + shape] * value;
            }
        }
    }

    /** Writes {@code out[i * coarse.size() + j]}: the coefficient of this cell's shape i in a coarse cell's shape j. */
    void expand(int cell, UnmappedPressure coarse, int coarseCell, double[] out) {
        double[] points = samplePoints(cell);
        double[] x = new double[dimension];
        double[] values = new double[coarse.size];
        Arrays.fill(out, 0);
        for (int point = 0; point < points.length / dimension; point++) {
            System.arraycopy(points, point * dimension, x, 0, dimension);
            coarse.shapes(coarseCell, x, x, values);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < coarse.size; j++) {
                    out[i * coarse.size + j] += projector[point * size + i] * values[j];
                }
            }
        }
    }

    /** Returns the Gauss points of the parallelepiped {@code |xi| <= 1}, on which the shapes are orthogonal. */
    private double[] samplePoints(int cell) {
        int entries = dimension * dimension;
        double[] frame = new double[entries];
        SmallMatrix.invert(dimension, Arrays.copyOfRange(inverseFrames, cell * entries, (cell + 1) * entries), frame);
        double[] points = new double[gaussPoints.length];
        for (int first = 0; first < points.length; first += dimension) {
            for (int i = 0; i < dimension; i++) {
                double offset = 0;
                for (int axis = 0; axis < dimension; axis++) {
                    offset += frame[i * dimension + axis] * gaussPoints[first + axis];
                }
                points[first + i] = centers[cell * dimension + i] + offset;
            }
        }
        return points;
    }

    private void findFrames(Mesh mesh, int cells, double @Nullable [] quadratic) {
        int middle = TensorGrid.size(3, dimension) / 2;
        double[] nodes = new double[(2 * middle + 1) * dimension];
        double[] frame = new double[dimension * dimension];
        double[] inverse = new double[frame.length];
        for (int cell = 0; cell < cells; cell++) {
            if (quadratic == null) {
                mesh.nodePositions(cell, 2, nodes);
            } else {
                System.arraycopy(quadratic, cell * nodes.length, nodes, 0, nodes.length);
            }
            for (int axis = 0, step = 1; axis < dimension; axis++, step *= 3) {
                for (int i = 0; i < dimension; i++) {
                    frame[i * dimension + axis] =
                            (nodes[(middle + step) * dimension + i] - nodes[(middle - step) * dimension + i]) / 2;
                }
            }
            SmallMatrix.invert(dimension, frame, inverse);
            System.arraycopy(nodes, middle * dimension, centers, cell * dimension, dimension);
            System.arraycopy(inverse, 0, inverseFrames, cell * inverse.length, inverse.length);
        }
    }

    private IntStream digits(int index, int order) {
        return IntStream.range(0, dimension).map(axis -> TensorGrid.digit(index, order, axis));
    }

    private static double legendre(int degree, double x) {
        double previous = 1;
        double current = degree == 0 ? 1 : x;
        for (int n = 2; n <= degree; n++) {
            double next = ((2 * n - 1) * x * current - (n - 1) * previous) / n;
            previous = current;
            current = next;
        }
        return current;
    }
}
