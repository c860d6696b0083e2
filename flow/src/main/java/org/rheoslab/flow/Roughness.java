package org.rheoslab.flow;

import java.util.Arrays;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.FlowProblem;

/**
 * How far a velocity is from having a continuous gradient, as a resolved flow has. At each node of a cell the gradient
 * differs from the mean of all cells there. That difference, times the cell's edges and over {@code r^2}, is a local
 * error {@code e} of the velocity.
 */
final class Roughness {
    /** The integral of {@code |e|^2}. */
    final double error;

    /** The integral of {@code rho |u| |e|^2 r / h}: the power that upwinding would take from the error. */
    final double unresolvedPower;

    final double[] place;

    /** Collective. */
    Roughness(FlowProblem problem, Space space, double[] coefficients) {
        int d = space.mesh().dimension();
        int degree = space.element().degree();
        NodeGradients nodes = new NodeGradients(space, coefficients);
        double[] velocity = new double[d];
        double[] positions = new double[space.nodesPerCell() * d];
        double[] corners = new double[d * (1 << d)];
        double[] position = new double[d];
        double[][] edges = new double[d][d];
        double[] sums = new double[2];
        Peak peak = new Peak(d);
        for (int cell = 0; cell < space.mesh().ownedCellCount(); cell++) {
            space.nodePositions(cell, positions);
            for (int corner = 0; corner < 1 << d; corner++) {
                System.arraycopy(positions, cornerNode(corner, degree) * d, corners, corner * d, d);
            }
            meanEdges(corners, edges);
            for (int node = 0; node < space.nodesPerCell(); node++) {
                System.arraycopy(coefficients, space.nodeDof(cell, node), velocity, 0, d);
                System.arraycopy(positions, node * d, position, 0, d);
                for (double[] edge : edges) {
                    double squared = nodes.squaredKink(cell, node, edge) / (degree * degree * degree * degree);
                    double rate = Math.abs(Vectors.dot(velocity, edge)) / Vectors.dot(edge, edge);
                    sums[0] += nodes.weight(cell, node) * squared;
                    sums[1] += nodes.weight(cell, node) * problem.inertia() * rate * degree * squared;
                    peak.offer(squared, position);
                }
            }
        }
        Communicator communicator = space.distribution().communicator();
        communicator.sum(sums, sums.length);
        error = sums[0];
        unresolvedPower = sums[1];
        place = peak.place(communicator);
    }

    private static int cornerNode(int corner, int degree) {
        return degree * ((corner & 1) + (degree + 1) * ((corner >> 1 & 1) + (degree + 1) * (corner >> 2)));
    }

    /** Writes the mean of a cell's edges along each of its axes. */
    private static void meanEdges(double[] vertices, double[][] edges) {
        int d = edges.length;
        for (int axis = 0; axis < d; axis++) {
            Arrays.fill(edges[axis], 0);
            for (int i = 0; i < d * (1 << d); i++) {
                edges[axis][i % d] += (((i / d) >> axis & 1) * 2 - 1) * vertices[i] / (1 << (d - 1));
            }
        }
    }
}
