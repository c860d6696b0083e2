package org.rheoslab.fem.space;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.internal.CellSearch;
import org.rheoslab.fem.mesh.internal.Points;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/**
 * Finds the owned cell and the reference coordinates of a point, by a tree of boxes and Newton's method. Immutable.
 *
 * <p>A point that several cells share goes to the first of them. A point just outside goes to the wall, if it is within
 * {@code 1e-6 L + 2 b^3 / L^2} for an edge of length {@code L} and bulge {@code b} of the unrefined cell there. The
 * second term is twice the distance between a circular arc and its parabola.
 */
public final class PointLocator {
    private static final double WALL_TOLERANCE = 1e-6;

    private final Space space;
    private final int dimension;
    private final CellSearch search;

    /** Builds the search tree, in linear time. */
    public PointLocator(Space space) {
        this.space = space;
        Mesh mesh = space.mesh();
        dimension = mesh.dimension();
        Mesh root = mesh.unrefined();
        double[] wallTolerances = new double[root.cellCount()];
        double[] rootNodes = new double[TensorGrid.size(3, dimension) * dimension];
        for (int cell = 0; cell < root.cellCount(); cell++) {
            root.nodePositions(cell, 2, rootNodes);
            wallTolerances[cell] = wallTolerance(rootNodes);
        }
        int degree = space.element().degree();
        double[] nodes = new double[space.nodesPerCell() * dimension];
        double[] reach = new double[mesh.ownedCellCount()];
        double[] allNodes = new double[Require.arrayLength("the cells' nodes", (long) reach.length * nodes.length)];
        for (int cell = 0; cell < reach.length; cell++) {
            space.nodePositions(cell, nodes);
            System.arraycopy(nodes, 0, allNodes, cell * nodes.length, nodes.length);
            reach[cell] = wallTolerances[mesh.ancestor(cell)];
        }
        search = new CellSearch(dimension, Quadrature.lobatto(degree + 1).points(), allNodes, reach);
    }

    /**
     * Moves an evaluator of this space to a point.
     *
     * @return false if the point is outside the mesh; the evaluator is then at no particular point
     */
    public boolean locate(double[] x, PointEvaluator evaluator) {
        return gap(x, evaluator) < Double.POSITIVE_INFINITY;
    }

    /** Does as {@link #locate}, and returns how far outside the point is: 0 in a cell, and infinity if too far. */
    public double gap(double[] x, PointEvaluator evaluator) {
        Require.length("the point", x, dimension);
        requireOwn(evaluator);
        CellSearch.Cursor cursor = search.new Cursor();
        double gap = cursor.moveTo(x, 0);
        if (gap < Double.POSITIVE_INFINITY) {
            evaluator.reinit(cursor.cell, cursor.reference);
        }
        return gap;
    }

    /**
     * Moves an evaluator to each of the {@code points[number * dimension + axis]} that is in the mesh, and gives the
     * visitor its number. It goes cell by cell, which is much faster than to {@link #locate} many points in their order.
     */
    public void visit(double[] points, PointEvaluator evaluator, IntConsumer visitor) {
        requireOwn(evaluator);
        if (points.length % dimension != 0) {
            throw new InvalidInputException(
                    "the points have " + points.length + " coordinates; give " + dimension + " for each point");
        }
        CellSearch.Cursor cursor = search.new Cursor();
        double[] x = new double[dimension];
        double[] references = new double[points.length];
        int[] firstInCell = new int[space.mesh().ownedCellCount()];
        int[] next = new int[points.length / dimension];
        Arrays.fill(firstInCell, -1);
        for (int number = 0; number < next.length; number++) {
            System.arraycopy(points, number * dimension, x, 0, dimension);
            if (cursor.moveTo(x, 0) < Double.POSITIVE_INFINITY) {
                System.arraycopy(cursor.reference, 0, references, number * dimension, dimension);
                next[number] = firstInCell[cursor.cell];
                firstInCell[cursor.cell] = number;
            }
        }
        for (int cell = 0; cell < firstInCell.length; cell++) {
            for (int number = firstInCell[cell]; number >= 0; number = next[number]) {
                System.arraycopy(references, number * dimension, x, 0, dimension);
                evaluator.reinit(cell, x);
                visitor.accept(number);
            }
        }
    }

    private void requireOwn(PointEvaluator evaluator) {
        if (evaluator.space() != space) {
            throw new InvalidInputException("the evaluator is of another space; make it from the locator's space");
        }
    }

    private double wallTolerance(double[] nodes) {
        double tolerance = 0;
        for (int axis = 0, step = 1; axis < dimension; axis++, step *= 3) {
            for (int middle = 0; middle < nodes.length / dimension; middle++) {
                if (middle / step % 3 == 1) {
                    double length = Points.distance(dimension, nodes, middle - step, nodes, middle + step);
                    double squared = 0;
                    for (int i = middle * dimension; i < (middle + 1) * dimension; i++) {
                        double offset = nodes[i] - (nodes[i - step * dimension] + nodes[i + step * dimension]) / 2;
                        squared += offset * offset;
                    }
                    double bulge = Math.sqrt(squared);
                    tolerance = Math.max(tolerance, WALL_TOLERANCE * length + 2 * bulge * squared / (length * length));
                }
            }
        }
        return tolerance;
    }
}
