package org.rheoslab.fem.mesh;

import java.util.Arrays;
import java.util.Random;
import org.rheoslab.fem.mesh.internal.Points;
import org.rheoslab.fem.mesh.internal.ShapeTable;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/** Moves a mesh's inner vertices at random. */
final class Jitter {
    private Jitter() {}

    /** Returns the cells, at degree 1 or 2, with each inner vertex moved by up to a fraction of its shortest edge. */
    static Geometry of(Mesh mesh, int degree, double fraction, long seed) {
        int dimension = mesh.dimension();
        int corners = 1 << dimension;
        int[] vertices = mesh.nodeNumbers(2);
        double[] reach = reach(mesh, vertices);
        Random random = new Random(seed);
        double[] shifts = new double[reach.length * dimension];
        Arrays.setAll(shifts, i -> fraction * reach[i / dimension] * (2 * random.nextDouble() - 1));
        double[] line = degree == 1 ? new double[] {0, 1} : new double[] {0, 0.5, 1};
        ShapeTable hats = new ShapeTable(dimension, 1, TensorGrid.points(line, dimension));
        double[] nodes = new double[hats.pointCount() * dimension];
        double[] moved = new double[Math.multiplyExact(mesh.cellCount(), nodes.length)];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            mesh.nodePositions(cell, degree, nodes);
            for (int i = 0; i < nodes.length; i++) {
                for (int corner = 0; corner < corners; corner++) {
                    int vertex = vertices[cell * corners + corner];
                    nodes[i] += hats.value(i / dimension, corner) * shifts[vertex * dimension + i % dimension];
                }
            }
            System.arraycopy(nodes, 0, moved, cell * nodes.length, nodes.length);
        }
        return new PolynomialGeometry(dimension, degree, moved);
    }

    /** Returns the length of the shortest edge at each vertex, or zero for a vertex on a boundary. */
    private static double[] reach(Mesh mesh, int[] vertices) {
        int dimension = mesh.dimension();
        double[] reach = new double[Arrays.stream(vertices).max().orElseThrow() + 1];
        Arrays.fill(reach, Double.POSITIVE_INFINITY);
        double[] nodes = new double[(1 << dimension) * dimension];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            mesh.nodePositions(cell, 1, nodes);
            for (int corner = 0; corner < 1 << dimension; corner++) {
                int vertex = vertices[(cell << dimension) + corner];
                for (int axis = 0; axis < dimension; axis++) {
                    boolean fixed = mesh.boundaryId(cell, 2 * axis + ((corner >> axis) & 1)) >= 0;
                    double edge = Points.distance(dimension, nodes, corner, nodes, corner ^ (1 << axis));
                    reach[vertex] = Math.min(reach[vertex], fixed ? 0 : edge);
                }
            }
        }
        return reach;
    }
}
