package org.rheoslab.flow;

import java.util.Arrays;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.space.MeshRule;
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
        MeshRule nodes = new MeshRule(space, Quadrature.lobatto(degree + 1));
        double[][] means = meanGradients(space, nodes, coefficients);
        double[] gradient = new double[space.element().velocities() * d];
        double[] velocity = new double[d];
        double[] positions = new double[space.nodesPerCell() * d];
        double[][] edges = new double[d][d];
        double[] sums = new double[2];
        Peak peak = new Peak(d);
        int[] visited = {0};
        nodes.overCells((at, weight) -> {
            int node = visited[0]++ % space.nodesPerCell();
            if (node == 0) {
                space.mesh().nodePositions(at.cell(), 1, positions);
                meanEdges(positions, edges);
            }
            int dof = space.nodeDof(at.cell(), node);
            at.gradients(coefficients, gradient);
            System.arraycopy(coefficients, dof, velocity, 0, d);
            for (double[] edge : edges) {
                double squared = 0;
                for (int c = 0; c < space.element().velocities(); c++) {
                    double change = 0;
                    for (int axis = 0; axis < d; axis++) {
                        change += (gradient[c * d + axis] - means[axis][dof + c] / means[d][dof]) * edge[axis];
                    }
                    squared += change * change;
                }
                squared /= Math.pow(degree, 4);
                sums[0] += weight * squared;
                double rate = Math.abs(Vectors.dot(velocity, edge)) / Vectors.dot(edge, edge);
                sums[1] += weight * problem.inertia() * rate * degree * squared;
                peak.offer(squared, at.position());
            }
        });
        Communicator communicator = space.distribution().communicator();
        communicator.sum(sums, sums.length);
        error = sums[0];
        unresolvedPower = sums[1];
        place = peak.place(communicator);
    }

    /** Returns, by axis, the sum over each node's cells of the velocity's derivative, and last the number of cells. */
    private static double[][] meanGradients(Space space, MeshRule nodes, double[] coefficients) {
        int d = space.mesh().dimension();
        double[][] sums = new double[d + 1][space.size()];
        double[] gradient = new double[space.element().velocities() * d];
        int[] visited = {0};
        nodes.overCells((at, weight) -> {
            int dof = space.nodeDof(at.cell(), visited[0]++ % space.nodesPerCell());
            at.gradients(coefficients, gradient);
            for (int i = 0; i < gradient.length; i++) {
                sums[i % d][dof + i / d] += gradient[i];
            }
            sums[d][dof]++;
        });
        Arrays.stream(sums).forEach(space.distribution()::sumEverywhere);
        return sums;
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
