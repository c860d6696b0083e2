package org.rheoslab.flow.adapt;

import java.util.Arrays;
import org.rheoslab.core.Require;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.Space;

/** The gradient and the Hessian of a field in each cell at each of its vertices, and their means over the cells there. */
final class VertexDerivatives {
    private final Space space;
    private final int dimension;
    private final int components;
    private final int vertices;

    /** The node of a cell at each of its vertices. */
    private final int[] nodes;

    /** By derivative, the first ones and then the second: its value by cell, vertex and component. */
    private final double[][] ofCells;

    /** By derivative, its sum over the cells at each unknown; last the number of those cells. */
    private final double[][] sums;

    private final double[] volumes;
    private final double[] positions;

    /** Collective. */
    VertexDerivatives(Space space, double[] coefficients) {
        this.space = space;
        dimension = space.mesh().dimension();
        components = space.element().components();
        vertices = 1 << dimension;
        int degree = space.element().degree();
        nodes = new int[vertices];
        Arrays.setAll(nodes, v -> degree * ((v & 1) + (degree + 1) * ((v >> 1 & 1) + (degree + 1) * (v >> 2))));
        volumes = new double[space.mesh().ownedCellCount()];
        int derivatives = dimension * (1 + dimension);
        ofCells = new double[derivatives]
                [Require.arrayLength("the vertices' derivatives", (long) volumes.length * vertices * components)];
        sums = new double[derivatives + 1][space.size()];
        positions = new double[space.nodesPerCell() * dimension];
        differentiate(coefficients);
        Arrays.stream(sums).forEach(space.distribution()::sumEverywhere);
    }

    double volume(int cell) {
        return volumes[cell];
    }

    /**
     * Writes the squares of how far the first and the second derivative along a cell's edge depart from their means at a vertex,
     * with the edge as the unit of length. They are summed over the components, each times its weight.
     */
    void squaredDepartures(int cell, int vertex, int axis, double[] weights, double[] out) {
        space.nodePositions(cell, positions);
        int near = nodes[vertex] * dimension;
        int far = nodes[vertex ^ (1 << axis)] * dimension;
        Arrays.fill(out, 0);
        for (int c = 0; c < components; c++) {
            double first = 0;
            double second = 0;
            for (int i = 0; i < dimension; i++) {
                double edge = positions[far + i] - positions[near + i];
                first += edge * departure(i, cell, vertex, c);
                for (int j = 0; j < dimension; j++) {
                    second += edge
                            * (positions[far + j] - positions[near + j])
                            * departure(dimension * (1 + i) + j, cell, vertex, c);
                }
            }
            out[0] += Math.pow(weights[c] * first, 2);
            out[1] += Math.pow(weights[c] * second, 2);
        }
    }

    private double departure(int derivative, int cell, int vertex, int component) {
        int dof = space.nodeDof(cell, nodes[vertex]);
        return ofCells[derivative][(cell * vertices + vertex) * components + component]
                - sums[derivative][dof + component] / sums[sums.length - 1][dof];
    }

    /** The Hessian is the gradient of the polynomial through the gradients at a cell's nodes. */
    private void differentiate(double[] coefficients) {
        double[][] gradients = new double[space.nodesPerCell()][components * dimension];
        double[] corners = new double[vertices * dimension];
        Arrays.setAll(corners, i -> ((i / dimension) >> (i % dimension)) & 1);
        PointEvaluator atVertex = new PointEvaluator(space, corners);
        int[] visited = {0};
        new MeshRule(space, Quadrature.lobatto(space.element().degree() + 1)).overCells((at, weight) -> {
            int node = visited[0]++ % gradients.length;
            at.gradients(coefficients, gradients[node]);
            volumes[at.cell()] += weight;
            for (int vertex = 0; node == gradients.length - 1 && vertex < vertices; vertex++) {
                atVertex.reinit(at.cell(), vertex);
                take(atVertex, vertex, gradients);
            }
        });
    }

    private void take(PointEvaluator at, int vertex, double[][] gradients) {
        int first = (at.cell() * vertices + vertex) * components;
        double[] own = gradients[nodes[vertex]];
        for (int j = 0; j < dimension; j++) {
            for (int c = 0; c < components; c++) {
                ofCells[j][first + c] = own[c * dimension + j];
            }
            for (int node = 0; node < gradients.length; node++) {
                double slope = at.shapeGradient(node, j);
                for (int entry = 0; entry < own.length; entry++) {
                    ofCells[dimension * (1 + entry % dimension) + j][first + entry / dimension] +=
                            slope * (gradients[node][entry] - own[entry]);
                }
            }
        }
        int dof = space.nodeDof(at.cell(), nodes[vertex]);
        for (int derivative = 0; derivative < ofCells.length; derivative++) {
            for (int c = 0; c < components; c++) {
                sums[derivative][dof + c] += ofCells[derivative][first + c];
            }
        }
        sums[ofCells.length][dof]++;
    }
}
