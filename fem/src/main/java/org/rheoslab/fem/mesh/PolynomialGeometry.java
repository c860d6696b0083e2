package org.rheoslab.fem.mesh;

import org.rheoslab.fem.mesh.internal.TensorGrid;

/** Cells of degree 1 or 2, given by their nodes. A coordinate that is the same at all nodes of a face stays exact on it. */
final class PolynomialGeometry implements Geometry {
    private final int dimension;
    private final int degree;
    private final int cellStride;
    private final double[] nodes;

    /** Takes over {@code nodes[(cell * nodesPerCell + node) * dimension + axis]}. */
    PolynomialGeometry(int dimension, int degree, double[] nodes) {
        this.dimension = dimension;
        this.degree = degree;
        this.nodes = nodes;
        cellStride = TensorGrid.size(degree + 1, dimension) * dimension;
    }

    @Override
    public void position(int cell, double u, double v, double w, double[] out, int offset) {
        int layer = (degree + 1) * (degree + 1) * dimension;
        for (int axis = 0; axis < dimension; axis++) {
            int first = cell * cellStride + axis;
            double x = sheet(first, u, v);
            if (dimension == 3) {
                double last = sheet(first + degree * layer, u, v);
                x = degree == 1 ? linear(x, last, w) : quadratic(x, sheet(first + layer, u, v), last, w);
            }
            out[offset + axis] = x;
        }
    }

    @Override
    public int degree(int cell) {
        return degree;
    }

    private double sheet(int first, double u, double v) {
        int row = (degree + 1) * dimension;
        return degree == 1
                ? linear(line(first, u), line(first + row, u), v)
                : quadratic(line(first, u), line(first + row, u), line(first + 2 * row, u), v);
    }

    private double line(int first, double u) {
        return degree == 1
                ? linear(nodes[first], nodes[first + dimension], u)
                : quadratic(nodes[first], nodes[first + dimension], nodes[first + 2 * dimension], u);
    }

    private static double linear(double start, double end, double t) {
        return t == 1 ? end : start + t * (end - start);
    }

    private static double quadratic(double start, double middle, double end, double t) {
        return linear(start, end, t) + 2 * t * (1 - t) * ((middle - start) + (middle - end));
    }
}
