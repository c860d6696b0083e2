package org.rheoslab.flow;

import java.util.Arrays;
import org.rheoslab.core.Require;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.Space;

/** The velocity's gradient at the nodes of each cell, and its mean over the cells at each node. */
final class NodeGradients {
    private final Space space;
    private final int dimension;
    private final int entries;

    /** By cell and node: the gradient, and then the node's share of the volume. */
    private final double[] ofCells;

    /** By axis, the sum over each node's cells of the velocity's derivative, and last the number of cells. */
    private final double[][] sums;

    /** Collective. */
    NodeGradients(Space space, double[] coefficients) {
        this.space = space;
        dimension = space.mesh().dimension();
        entries = space.element().velocities() * dimension;
        ofCells = new double
                [Require.arrayLength(
                        "the nodes' gradients",
                        (long) space.mesh().ownedCellCount() * space.nodesPerCell() * (entries + 1))];
        sums = new double[dimension + 1][space.size()];
        double[] gradient = new double[entries];
        int[] visited = {0};
        new MeshRule(space, Quadrature.lobatto(space.element().degree() + 1)).overCells((at, weight) -> {
            int node = visited[0]++ % space.nodesPerCell();
            int dof = space.nodeDof(at.cell(), node);
            at.gradients(coefficients, gradient);
            System.arraycopy(gradient, 0, ofCells, start(at.cell(), node), entries);
            ofCells[start(at.cell(), node) + entries] = weight;
            for (int i = 0, c = 0; i < entries; c++) {
                for (int axis = 0; axis < dimension; axis++) {
                    sums[axis][dof + c] += gradient[i++];
                }
            }
            sums[dimension][dof]++;
        });
        Arrays.stream(sums).forEach(space.distribution()::sumEverywhere);
    }

    double weight(int cell, int node) {
        return ofCells[start(cell, node) + entries];
    }

    /** Returns {@code |(G - mean(G)) edge|^2} for a cell's gradient {@code G} at one of its nodes. */
    double squaredKink(int cell, int node, double[] edge) {
        int dof = space.nodeDof(cell, node);
        double share = 1 / sums[dimension][dof];
        double squared = 0;
        for (int first = start(cell, node), at = first, c = 0; at < first + entries; c++) {
            double change = 0;
            for (int axis = 0; axis < dimension; axis++) {
                change += (ofCells[at++] - share * sums[axis][dof + c]) * edge[axis];
            }
            squared += change * change;
        }
        return squared;
    }

    private int start(int cell, int node) {
        return (cell * space.nodesPerCell() + node) * (entries + 1);
    }
}
