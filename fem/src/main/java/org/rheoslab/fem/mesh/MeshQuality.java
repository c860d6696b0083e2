package org.rheoslab.fem.mesh;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.rheoslab.fem.mesh.internal.Points;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/**
 * Figures that show whether a mesh is fit for use. The Jacobian {@code J} is sampled on a {@code 3^d} grid in each cell.
 *
 * @param leastScaledJacobian the least of {@code det J} over the product of the lengths of its columns: 1 for right
 *     angles, 0 for a flat corner
 * @param meanScaledJacobian the mean over the cells of each cell's least value
 * @param greatestAspectRatio the greatest ratio of the longest to the shortest column of {@code J} at a cell's centre
 * @param shortestEdge the least distance between the ends of an edge
 * @param longestEdge the greatest such distance
 */
public record MeshQuality(
        double leastScaledJacobian,
        double meanScaledJacobian,
        double greatestAspectRatio,
        double shortestEdge,
        double longestEdge) {
    /** Returns the aspect ratio of each cell, as {@link #greatestAspectRatio} defines it. */
    public static double[] aspectRatios(Mesh mesh) {
        int degree = mesh.sampledDegree();
        CellCheck check = new CellCheck(mesh.dimension(), degree);
        double[] nodes = new double[TensorGrid.size(degree + 1, mesh.dimension()) * mesh.dimension()];
        double[] ratios = new double[mesh.cellCount()];
        for (int cell = 0; cell < ratios.length; cell++) {
            mesh.nodePositions(cell, degree, nodes);
            ratios[cell] = check.sample(nodes).aspectRatio();
        }
        return ratios;
    }

    /** Measures a mesh. */
    public static MeshQuality of(Mesh mesh) {
        int dimension = mesh.dimension();
        int degree = mesh.sampledDegree();
        CellCheck check = new CellCheck(dimension, degree);
        double[] nodes = new double[TensorGrid.size(degree + 1, dimension) * dimension];
        DoubleSummaryStatistics jacobians = new DoubleSummaryStatistics();
        DoubleSummaryStatistics edges = new DoubleSummaryStatistics();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            mesh.nodePositions(cell, degree, nodes);
            jacobians.accept(check.sample(nodes).leastScaledJacobian());
            mesh.nodePositions(cell, 1, nodes);
            for (int corner = 0; corner < 1 << dimension; corner++) {
                for (int axis = 0; axis < dimension; axis++) {
                    edges.accept(Points.distance(dimension, nodes, corner, nodes, corner ^ (1 << axis)));
                }
            }
        }
        double aspectRatio = Arrays.stream(aspectRatios(mesh)).max().orElse(1);
        return new MeshQuality(jacobians.getMin(), jacobians.getAverage(), aspectRatio, edges.getMin(), edges.getMax());
    }
}
