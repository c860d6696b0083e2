package org.rheoslab.fem.io;

import java.util.Arrays;

/**
 * An element type's map from its reference cell, as weights of its nodes. The map is built up node by node: each adds a
 * bubble times its distance from the map so far. With face nodes left out, that is the serendipity map.
 */
final class ElementShape {
    private final ElementType type;
    /** How many of the reference coordinates, the first ones, are barycentric. A prism has three, and one along it. */
    private final int barycentric;

    private final int[] masks;
    private final double[][] centers;
    private final double[][] surpluses;

    ElementShape(ElementType type) {
        this.type = type;
        barycentric = type.isSimplex() ? type.vertexCount : type.isPrism() ? 3 : 0;
        masks = type.masks();
        centers = Arrays.stream(masks).mapToObj(this::center).toArray(double[][]::new);
        surpluses = new double[masks.length][masks.length];
        for (int node = 0; node < masks.length; node++) {
            double[] soFar = weights(centers[node]);
            Arrays.setAll(surpluses[node], i -> -soFar[i]);
            surpluses[node][node] += 1;
        }
    }

    /** Converts between Gmsh's order of a square's or cube's vertices and the lexicographic one, either way. */
    static int lexicographic(int vertex) {
        return vertex ^ ((vertex >> 1) & 1);
    }

    int coordinateCount() {
        return type.dimension + (barycentric > 0 ? 1 : 0);
    }

    /** Returns the reference coordinates of the centre of some vertices. */
    double[] center(int mask) {
        double[] center = new double[coordinateCount()];
        for (int vertex = 0; vertex < type.vertexCount; vertex++) {
            int coordinates = barycentric > 0
                    ? (1 << (vertex % barycentric)) | ((vertex / barycentric) << barycentric)
                    : lexicographic(vertex);
            for (int axis = 0; axis < center.length; axis++) {
                center[axis] += ((mask >> vertex) & (coordinates >> axis) & 1) / (double) Integer.bitCount(mask);
            }
        }
        return center;
    }

    /** Returns the weight of each node at a reference point. */
    double[] weights(double[] ref) {
        double[] weights = new double[masks.length];
        for (int node = 0; node < masks.length; node++) {
            double[] center = centers[node];
            double bubble = 1;
            for (int axis = 0; axis < ref.length; axis++) {
                double t = ref[axis];
                if (axis < barycentric) {
                    bubble *= center[axis] == 0 ? 1 : t / center[axis];
                } else {
                    bubble *= center[axis] == 0 ? 1 - t : center[axis] == 1 ? t : 4 * t * (1 - t);
                }
            }
            for (int i = 0; i < weights.length; i++) {
                weights[i] += bubble * surpluses[node][i];
            }
        }
        return weights;
    }
}
