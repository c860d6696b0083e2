package org.rheoslab.fem.space;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.mesh.internal.ShapeTable;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/**
 * Interpolates the functions of one space in another, whose mesh is any refinement of the same root. The degrees and the cuts
 * among the processes may differ too. A function that both spaces hold stays as it is. A discontinuous pressure is fitted
 * in each cell by least squares. Collective, and for one thread.
 */
public final class FieldTransfer {
    private final Space source;
    private final Space target;
    private final CellTransfer cells;
    private final int dimension;
    private final int components;
    private final PointEvaluator atSourceNodes;
    private final double[] targetNodes;
    private final double[] pressurePoints;
    private final ShapeTable shapes;
    private final double[] point;
    private final double[] inSource;

    /** Plans the transfer. */
    public FieldTransfer(Space source, Space target) {
        int degree = target.element().degree();
        if (!source.element().withDegree(degree).equals(target.element())) {
            throw new InvalidInputException("a function of " + source.element() + " cannot become one of "
                    + target.element() + "; give two elements that differ at most in their degree");
        }
        this.source = source;
        this.target = target;
        cells = new CellTransfer(source.mesh(), target.mesh());
        dimension = source.mesh().dimension();
        components = source.element().components();
        atSourceNodes = new PointEvaluator(
                source, grid(Quadrature.lobatto(source.element().degree() + 1)));
        targetNodes = grid(Quadrature.lobatto(degree + 1));
        pressurePoints = grid(isContinuous() ? Quadrature.lobatto(degree) : Quadrature.gauss(degree));
        point = new double[dimension];
        inSource = new double[dimension];
        shapes = new ShapeTable(dimension, source.element().degree(), point);
    }

    /** Returns the target's coefficients for a spatial vector of the source. */
    public double[] apply(double[] coefficients) {
        return apply(coefficients, 1);
    }

    /** Does the same for a slab vector, with the entries {@code dof * timeNodes + node}. Ghosts and hanging nodes are filled in. */
    public double[] apply(double[] values, int timeNodes) {
        double[] complete = Require.length("the vector to transfer", values, source.size() * timeNodes)
                .clone();
        source.distribute(complete);
        double[][] blocks = cells.fetch(cell -> atNodes(cell, complete, timeNodes));
        double[] result = new double[Require.arrayLength("a transferred vector", (long) target.size() * timeNodes)];
        double[] sample = new double[(components + 1) * timeNodes];
        for (int cell = 0; cell < target.mesh().ownedCellCount(); cell++) {
            for (int node = 0; node < target.nodesPerCell(); node++) {
                evaluate(blocks, cell, targetNodes, node, sample);
                System.arraycopy(sample, 0, result, target.nodeDof(cell, node) * timeNodes, components * timeNodes);
            }
        }
        if (target.pressuresPerCell() > 0) {
            fitPressures(blocks, timeNodes, result);
        }
        target.distribute(result);
        return result;
    }

    @Override
    public String toString() {
        return "FieldTransfer[from " + source + " to " + target + "]";
    }

    /** Returns {@code [node][component][time node]}, with the pressure at the node as a last component. */
    private double[] atNodes(int cell, double[] values, int timeNodes) {
        int width = (components + 1) * timeNodes;
        double[] block = new double[source.nodesPerCell() * width];
        for (int node = 0; node < source.nodesPerCell(); node++) {
            System.arraycopy(
                    values, source.nodeDof(cell, node) * timeNodes, block, node * width, components * timeNodes);
            atSourceNodes.reinit(cell, node);
            for (int j = 0; j < source.pressuresPerCell(); j++) {
                for (int time = 0; time < timeNodes; time++) {
                    block[node * width + components * timeNodes + time] +=
                            atSourceNodes.pressureShape(j) * values[source.pressureDof(cell, j) * timeNodes + time];
                }
            }
        }
        return block;
    }

    private void evaluate(double[][] blocks, int cell, double[] points, int number, double[] sample) {
        System.arraycopy(points, number * dimension, point, 0, dimension);
        double[] block = blocks[cells.locate(cell, point, inSource)];
        shapes.move(0, inSource, 0);
        shapes.interpolate(0, block, sample.length, sample);
    }

    private void fitPressures(double[][] blocks, int timeNodes, double[] result) {
        PointEvaluator at = new PointEvaluator(target, pressurePoints);
        int count = target.pressuresPerCell();
        DMatrixRMaj basis = new DMatrixRMaj(at.pointCount(), count);
        DMatrixRMaj samples = new DMatrixRMaj(at.pointCount(), timeNodes);
        DMatrixRMaj fit = new DMatrixRMaj(count, timeNodes);
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.leastSquares(at.pointCount(), count);
        double[] sample = new double[(components + 1) * timeNodes];
        for (int cell = 0; cell < target.mesh().ownedCellCount(); cell++) {
            for (int row = 0; row < at.pointCount(); row++) {
                evaluate(blocks, cell, pressurePoints, row, sample);
                System.arraycopy(sample, components * timeNodes, samples.data, row * timeNodes, timeNodes);
                at.reinit(cell, row);
                for (int j = 0; j < count; j++) {
                    basis.set(row, j, at.pressureShape(j));
                }
            }
            solver.setA(basis);
            solver.solve(samples, fit);
            for (int j = 0; j < count; j++) {
                System.arraycopy(fit.data, j * timeNodes, result, target.pressureDof(cell, j) * timeNodes, timeNodes);
            }
        }
    }

    private boolean isContinuous() {
        return target.element().pressure() == Element.Pressure.CONTINUOUS;
    }

    private double[] grid(Quadrature line) {
        return TensorGrid.points(line.points(), dimension);
    }
}
