package org.rheoslab.fem.vtk;

import java.util.stream.IntStream;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/**
 * VTK's Lagrange curve, quadrilateral and hexahedron, as of file version 1.0, the last that meshio reads. Version 2.1 swaps the
 * hexahedron's last two edges, and VTK does so when it reads an older file.
 */
final class LagrangeCell {
    /** VTK's order of the vertices, edges, faces and interior, each named by its node in a {@code 3^d} grid. */
    private static final int[][] PARTS = {
        {0, 2, 1},
        {0, 2, 8, 6, 1, 5, 7, 3, 4},
        {0, 2, 8, 6, 18, 20, 26, 24, 1, 5, 7, 3, 19, 23, 25, 21, 9, 11, 15, 17, 12, 14, 10, 16, 4, 22, 13}
    };

    private LagrangeCell() {}

    static byte type(int dimension) {
        return (byte) (dimension == 1 ? 68 : dimension == 2 ? 70 : 72);
    }

    /** Returns the reference coordinates of the evenly spaced nodes: part by part, lexicographic within a part. */
    static double[] referencePoints(int dimension, int degree) {
        return IntStream.of(PARTS[dimension - 1])
                .flatMap(part -> IntStream.range(0, TensorGrid.size(degree + 1, dimension))
                        .filter(node -> part(node, dimension, degree) == part))
                .flatMap(node -> IntStream.range(0, dimension).map(axis -> TensorGrid.digit(node, degree + 1, axis)))
                .mapToDouble(index -> (double) index / degree)
                .toArray();
    }

    private static int part(int node, int dimension, int degree) {
        int part = 0;
        for (int axis = 0; axis < dimension; axis++) {
            int index = TensorGrid.digit(node, degree + 1, axis);
            part += (index == 0 ? 0 : index == degree ? 2 : 1) * TensorGrid.size(3, axis);
        }
        return part;
    }
}
