package org.rheoslab.fem.mesh.internal;

/** Index arithmetic on a lexicographic grid of {@code n} points an axis, axis 0 fastest. */
public final class TensorGrid {
    private TensorGrid() {}

    /** Returns {@code n^dimension}, which is also the stride of axis number {@code dimension}. */
    public static int size(int n, int dimension) {
        int size = 1;
        for (int axis = 0; axis < dimension; axis++) {
            size *= n;
        }
        return size;
    }

    /** Returns a point's index along one axis. */
    public static int digit(int point, int n, int axis) {
        return point / size(n, axis) % n;
    }

    /** Returns the coordinates, {@code [point * dimension + axis]}, of the grid with the given points on each axis. */
    public static double[] points(double[] line, int dimension) {
        double[] points = new double[size(line.length, dimension) * dimension];
        for (int i = 0; i < points.length; i++) {
            points[i] = line[digit(i / dimension, line.length, i % dimension)];
        }
        return points;
    }

    /** Returns each grid point's product of the weights along its axes. */
    public static double[] weights(double[] line, int dimension) {
        double[] weights = new double[size(line.length, dimension)];
        for (int point = 0; point < weights.length; point++) {
            weights[point] = 1;
            for (int axis = 0; axis < dimension; axis++) {
                weights[point] *= line[digit(point, line.length, axis)];
            }
        }
        return weights;
    }
}
