package org.rheoslab.fem.space;

import java.util.Arrays;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Mesh;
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
    private static final double REFERENCE_TOLERANCE = 1e-9;
    /** A polynomial leaves the range of its nodal values by less than this share of that range. */
    private static final double OVERSHOOT = 0.25;

    private static final int MAX_NEWTON_STEPS = 25;

    private final Space space;
    private final int dimension;
    private final double[] wallTolerances;
    private final BoxTree tree;

    /** Builds the search tree, in linear time. */
    public PointLocator(Space space) {
        this.space = space;
        Mesh mesh = space.mesh();
        dimension = mesh.dimension();
        Mesh root = mesh.unrefined();
        wallTolerances = new double[root.cellCount()];
        double[] rootNodes = new double[TensorGrid.size(3, dimension) * dimension];
        for (int cell = 0; cell < root.cellCount(); cell++) {
            root.nodePositions(cell, 2, rootNodes);
            wallTolerances[cell] = wallTolerance(rootNodes);
        }
        tree = new BoxTree(dimension, mesh.ownedCellCount());
        double[] nodes = new double[space.nodesPerCell() * dimension];
        for (int cell = 0; cell < mesh.ownedCellCount(); cell++) {
            mesh.nodePositions(cell, space.element().degree(), nodes);
            cover(cell, nodes);
        }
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
        if (evaluator.space() != space) {
            throw new InvalidInputException("the evaluator is of another space; make it from the locator's space");
        }
        int nearest = -1;
        double leastGap = Double.POSITIVE_INFINITY;
        double[] ref = new double[dimension];
        for (int cell : tree.itemsAt(x)) {
            if (approach(cell, x, ref, evaluator)) {
                return 0;
            }
            double gap = Points.distance(dimension, x, 0, evaluator.position(), 0);
            if (gap < leastGap && gap <= wallTolerances[space.mesh().ancestor(cell)]) {
                leastGap = gap;
                nearest = cell;
            }
        }
        if (nearest >= 0) {
            approach(nearest, x, ref, evaluator);
        }
        return leastGap;
    }

    /** Moves the evaluator towards a point without leaving the cell, and returns whether it arrived. */
    private boolean approach(int cell, double[] x, double[] ref, PointEvaluator evaluator) {
        Arrays.fill(ref, 0.5);
        evaluator.reinit(cell, ref);
        for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
            double[] position = evaluator.position();
            double[] inverse = evaluator.inverseJacobian();
            double wanted = 0;
            double moved = 0;
            for (int axis = 0; axis < dimension; axis++) {
                double change = 0;
                for (int i = 0; i < dimension; i++) {
                    change += inverse[axis * dimension + i] * (x[i] - position[i]);
                }
                double next = Math.max(0, Math.min(1, ref[axis] + change));
                wanted = Math.max(wanted, Math.abs(change));
                moved = Math.max(moved, Math.abs(next - ref[axis]));
                ref[axis] = next;
            }
            evaluator.reinit(cell, ref);
            if (moved < REFERENCE_TOLERANCE) {
                return wanted < REFERENCE_TOLERANCE;
            }
        }
        return false;
    }

    private void cover(int cell, double[] nodes) {
        for (int axis = 0; axis < dimension; axis++) {
            double low = nodes[axis];
            double high = low;
            for (int i = axis; i < nodes.length; i += dimension) {
                low = Math.min(low, nodes[i]);
                high = Math.max(high, nodes[i]);
            }
            double margin =
                    OVERSHOOT * (high - low) + wallTolerances[space.mesh().ancestor(cell)];
            tree.cover(cell, axis, low - margin, high + margin);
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
