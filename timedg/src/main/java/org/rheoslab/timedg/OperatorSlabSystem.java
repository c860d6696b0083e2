package org.rheoslab.timedg;

import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Require;
import org.rheoslab.core.VectorSpace;

/** The slab residual and Jacobian over a spatial operator, which is applied node by node. */
final class OperatorSlabSystem implements SlabSystem {
    private final SpatialOperator operator;
    private final RadauBasis basis;
    private final VectorSpace slabSpace;
    private final double[] nodes;
    private final double[] weights;
    private final double[][] stiffness;
    private final double[][] linearizationPoints;
    private final double[] zero;
    private final double[] input;
    private final double[] massTerm;
    private final double[] spatialTerm;

    OperatorSlabSystem(SpatialOperator operator, RadauBasis basis) {
        this.operator = operator;
        this.basis = basis;
        VectorSpace space = operator.space();
        slabSpace = space.interleaved(basis.size());
        nodes = basis.nodes();
        weights = basis.weights();
        stiffness = basis.stiffness();
        linearizationPoints = new double[basis.size()][space.size()];
        zero = space.newVector();
        input = space.newVector();
        massTerm = space.newVector();
        spatialTerm = space.newVector();
    }

    @Override
    public RadauBasis basis() {
        return basis;
    }

    @Override
    public NonlinearProblem problem(TimeStep step, double[] previous) {
        return new Problem(step, Require.length("the previous value", previous, zero.length));
    }

    /**
     * Writes the rows of one node, given its spatial term. The rows of {@code K_t} sum to {@code m_t}, so the time
     * derivative acts on {@code x - previous}, which spares a cancellation in short steps.
     */
    private void writeRows(int node, TimeStep step, double[] x, double[] previous, double[] y) {
        for (int dof = 0; dof < input.length; dof++) {
            double sum = 0;
            for (int j = 0; j < nodes.length; j++) {
                sum += stiffness[node][j] * (x[dof * nodes.length + j] - previous[dof]);
            }
            input[dof] = sum;
        }
        operator.applyMass(input, massTerm);
        operator.space().combine(1, massTerm, step.length() * weights[node], spatialTerm, massTerm);
        basis.setNode(node, massTerm, y);
    }

    private final class Problem implements NonlinearProblem {
        private final TimeStep step;
        private final double[] previous;

        Problem(TimeStep step, double[] previous) {
            this.step = step;
            this.previous = previous;
        }

        @Override
        public VectorSpace space() {
            return slabSpace;
        }

        @Override
        public void residual(double[] u, double[] r) {
            for (int node = 0; node < nodes.length; node++) {
                basis.getNode(node, u, input);
                operator.residual(step.timeAt(nodes[node]), input, spatialTerm);
                writeRows(node, step, u, previous, r);
            }
        }

        @Override
        public LinearOperator linearizeAt(double[] u) {
            LinearOperator[] jacobians = new LinearOperator[nodes.length];
            for (int node = 0; node < nodes.length; node++) {
                basis.getNode(node, u, linearizationPoints[node]);
                jacobians[node] = operator.linearizeAt(step.timeAt(nodes[node]), linearizationPoints[node]);
            }
            return new LinearOperator() {
                @Override
                public int size() {
                    return slabSpace.size();
                }

                @Override
                public void apply(double[] x, double[] y) {
                    for (int node = 0; node < nodes.length; node++) {
                        basis.getNode(node, x, input);
                        jacobians[node].apply(input, spatialTerm);
                        writeRows(node, step, x, zero, y);
                    }
                }
            };
        }
    }
}
