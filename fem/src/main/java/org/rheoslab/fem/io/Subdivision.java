package org.rheoslab.fem.io;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/**
 * How an element becomes tensor-product pieces: whole, or split into one piece at each vertex through the centres of its
 * edges, faces and body. A second-order element composed with such a piece's multilinear map is of degree 2 in each
 * coordinate, so the pieces have exactly its shape.
 */
final class Subdivision {
    /** For each piece and lexicographic node: the element's vertices of which it is the centre, or 0 if no corner. */
    final int[][] cornerMasks;
    /** For each piece and node: the weights of the element's nodes. */
    final double[][][] weights;

    Subdivision(ElementType type, boolean split, int degree) {
        ElementShape shape = new ElementShape(type);
        int nodes = TensorGrid.size(degree + 1, type.dimension);
        cornerMasks = new int[split ? type.vertexCount : 1][nodes];
        weights = new double[cornerMasks.length][nodes][];
        for (int piece = 0; piece < cornerMasks.length; piece++) {
            for (int node = 0; node < nodes; node++) {
                double[] ref = new double[shape.coordinateCount()];
                for (int corner = 0; corner < 1 << type.dimension; corner++) {
                    int mask = split ? splitCorner(type, piece, corner) : 1 << ElementShape.lexicographic(corner);
                    double hat = hat(corner, node, degree, type.dimension);
                    double[] center = shape.center(mask);
                    IntStream.range(0, ref.length).forEach(axis -> ref[axis] += hat * center[axis]);
                    cornerMasks[piece][node] |= hat == 1 ? mask : 0;
                }
                weights[piece][node] = shape.weights(ref);
            }
        }
    }

    private static int splitCorner(ElementType type, int vertex, int corner) {
        if (Integer.bitCount(corner) == type.dimension) {
            return (1 << type.vertexCount) - 1;
        }
        int mask = 1 << vertex;
        for (int axis = 0; axis < type.dimension; axis++) {
            mask |= ((corner >> axis) & 1) << neighbor(type, vertex, axis);
        }
        return Integer.bitCount(corner) == 2 ? faceWith(type, mask) : mask;
    }

    /** Returns the other end of one of the edges at a vertex. */
    private static int neighbor(ElementType type, int vertex, int axis) {
        if (type.isSimplex()) {
            return (vertex + 1 + axis) % type.vertexCount;
        }
        int ring = type.isPrism() ? 3 : 4;
        return axis == 2
                ? (vertex + ring) % type.vertexCount
                : vertex - vertex % ring + (vertex + (axis == 0 ? 1 : ring - 1)) % ring;
    }

    private static int faceWith(ElementType type, int vertices) {
        return Arrays.stream(type.faces())
                .mapToInt(face -> Arrays.stream(face).map(vertex -> 1 << vertex).sum())
                .filter(face -> (face & vertices) == vertices)
                .findFirst()
                .orElseThrow();
    }

    private static double hat(int corner, int node, int degree, int dimension) {
        double hat = 1;
        for (int axis = 0; axis < dimension; axis++) {
            double t = TensorGrid.digit(node, degree + 1, axis) / (double) degree;
            hat *= ((corner >> axis) & 1) == 1 ? t : 1 - t;
        }
        return hat;
    }
}
