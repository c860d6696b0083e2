package org.rheoslab.fem.mesh.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Finds the cell and the reference coordinates of a point among polynomial cells. Immutable.
 *
 * <p>A cell is kept as its Bernstein coefficients, whose convex hull holds it, in the frame of its centre's Jacobian. A
 * tree of boxes gives a few cells, their boxes in those frames leave one or two, and Newton's method decides.
 */
public final class CellSearch {
    private static final double REFERENCE_TOLERANCE = 1e-9;
    private static final int MAX_NEWTON_STEPS = 25;

    private final int dimension;
    private final int order;
    private final int perCell;
    private final double[] coefficients;
    private final double[] centres;
    private final double[] inverseFrames;
    private final double[] low;
    private final double[] high;
    private final double[] reach;
    private final BoxTree tree;

    /**
     * Builds the tree, in linear time.
     *
     * @param line the reference coordinates of a cell's nodes along an axis, from 0 to 1
     * @param nodes {@code [(cell * nodesPerCell + node) * dimension + axis]}, which is taken over
     * @param reach for each cell, how far outside it a point may lie
     */
    public CellSearch(int dimension, double[] line, double[] nodes, double[] reach) {
        this.dimension = dimension;
        this.reach = reach;
        order = line.length;
        perCell = TensorGrid.size(order, dimension) * dimension;
        coefficients = nodes;
        centres = new double[reach.length * dimension];
        inverseFrames = new double[centres.length * dimension];
        low = new double[centres.length];
        high = new double[centres.length];
        tree = new BoxTree(dimension, reach.length);
        double[][] basis = new double[order][order];
        for (int node = 0; node < order; node++) {
            bernstein(line[node], basis[node], new double[order]);
        }
        double[][] fromNodal =
                MatrixUtils.inverse(MatrixUtils.createRealMatrix(basis)).getData();
        Cursor cursor = new Cursor();
        for (int cell = 0; cell < reach.length; cell++) {
            toBernstein(cell, fromNodal);
            toFrame(cell, cursor);
        }
    }

    /** Leaves the first node in {@link #centres}: differences keep the digits of a small cell far from the origin. */
    private void toBernstein(int cell, double[][] fromNodal) {
        int first = cell * perCell;
        System.arraycopy(coefficients, first, centres, cell * dimension, dimension);
        for (int node = first; node < first + perCell; node += dimension) {
            for (int axis = 0; axis < dimension; axis++) {
                coefficients[node + axis] -= centres[cell * dimension + axis];
            }
        }
        double[] old = new double[order];
        for (int stride = dimension; stride < perCell; stride *= order) {
            for (int block = first; block < first + perCell; block += stride * order) {
                for (int start = block; start < block + stride; start++) {
                    convertLine(start, stride, fromNodal, old);
                }
            }
        }
    }

    /** The first and the last node are coefficients as they stand. */
    private void convertLine(int start, int stride, double[][] fromNodal, double[] old) {
        for (int j = 0; j < order; j++) {
            old[j] = coefficients[start + j * stride];
        }
        for (int i = 1; i < order - 1; i++) {
            double sum = 0;
            for (int j = 0; j < order; j++) {
                sum += fromNodal[i][j] * old[j];
            }
            coefficients[start + i * stride] = sum;
        }
    }

    private void toFrame(int cell, Cursor cursor) {
        int first = cell * perCell;
        int own = cell * dimension;
        findBounds(cell);
        for (int axis = 0; axis < dimension; axis++) {
            double origin = centres[own + axis];
            tree.cover(cell, axis, origin + low[own + axis] - reach[cell], origin + high[own + axis] + reach[cell]);
        }
        Arrays.fill(cursor.reference, 0.5);
        cursor.map(cell);
        SmallMatrix.invert(dimension, cursor.jacobian, cursor.inverse);
        System.arraycopy(cursor.inverse, 0, inverseFrames, own * dimension, dimension * dimension);
        for (int node = first; node < first + perCell; node += dimension) {
            for (int axis = 0; axis < dimension; axis++) {
                cursor.target[axis] = coefficients[node + axis] - cursor.position[axis];
            }
            for (int axis = 0; axis < dimension; axis++) {
                coefficients[node + axis] = rowTimes(cursor.inverse, axis, cursor.target);
            }
        }
        for (int axis = 0; axis < dimension; axis++) {
            centres[own + axis] += cursor.position[axis];
        }
        findBounds(cell);
    }

    private void findBounds(int cell) {
        for (int axis = 0, own = cell * dimension; axis < dimension; axis++, own++) {
            low[own] = Double.POSITIVE_INFINITY;
            high[own] = Double.NEGATIVE_INFINITY;
            for (int i = cell * perCell + axis; i < (cell + 1) * perCell; i += dimension) {
                low[own] = coefficients[i] < low[own] ? coefficients[i] : low[own];
                high[own] = coefficients[i] > high[own] ? coefficients[i] : high[own];
            }
        }
    }

    private double rowTimes(double[] matrix, int row, double[] vector) {
        double sum = 0;
        for (int i = 0; i < dimension; i++) {
            sum += matrix[row * dimension + i] * vector[i];
        }
        return sum;
    }

    /** Writes the Bernstein polynomials of as many terms as the arrays have, and their derivatives. */
    private static void bernstein(double t, double[] values, double[] slopes) {
        values[0] = 1;
        for (int degree = 1; degree < values.length; degree++) {
            double left = 0;
            for (int i = 0; i <= degree; i++) {
                double right = i < degree ? values[i] : 0;
                values[i] = t * left + (1 - t) * right;
                slopes[i] = degree * (left - right);
                left = right;
            }
        }
    }

    /** The place that a search has found, and its scratch space. For one thread. */
    public final class Cursor {
        /** The cell that was found. */
        public int cell;

        /** The reference coordinates in it. */
        public final double[] reference = new double[dimension];

        private final double[] offset = new double[dimension];
        private final double[] target = new double[dimension];
        private final double[] position = new double[dimension];
        private final double[] jacobian = new double[dimension * dimension];
        private final double[] inverse = new double[dimension * dimension];
        private final double[][] values = new double[3][order];
        private final double[][] slopes = new double[3][order];
        private final IntArrayList candidates = new IntArrayList();

        /** Starts at no particular place. */
        public Cursor() {
            values[2][0] = 1;
        }

        /**
         * Moves to the first cell that holds a point and returns 0. Failing that, it moves to the nearest cell that has
         * the point within its reach and a further distance, and returns the gap; or else it returns infinity.
         */
        public double moveTo(double[] x, double further) {
            tree.findItems(x, further, candidates);
            int kept = 0;
            for (int i = 0; i < candidates.size(); i++) {
                cell = candidates.getInt(i);
                if (aim(x, further)) {
                    if (approach(true)) {
                        return 0;
                    }
                    candidates.set(kept++, cell);
                }
            }
            int nearest = -1;
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < kept; i++) {
                cell = candidates.getInt(i);
                aim(x, further);
                if (approach(false)) {
                    return 0;
                }
                double gap = gap();
                if (gap < least && gap <= reach[cell] + further) {
                    least = gap;
                    nearest = cell;
                }
            }
            if (nearest >= 0) {
                cell = nearest;
                aim(x, further);
                approach(false);
            }
            return least;
        }

        /** Takes the point into the cell's frame, and returns whether it is near enough to the cell's box there. */
        private boolean aim(double[] x, double further) {
            int own = cell * dimension;
            for (int axis = 0; axis < dimension; axis++) {
                offset[axis] = x[axis] - centres[own + axis];
            }
            for (int axis = 0; axis < dimension; axis++) {
                target[axis] = rowTimes(inverseFrames, own + axis, offset);
                double beyond = Math.max(low[own + axis] - target[axis], target[axis] - high[own + axis]);
                if (!(beyond <= 0 || beyond <= (reach[cell] + further) * rowLength(own + axis))) {
                    return false;
                }
            }
            return true;
        }

        private double rowLength(int row) {
            double sum = 0;
            for (int i = row * dimension; i < (row + 1) * dimension; i++) {
                sum += inverseFrames[i] * inverseFrames[i];
            }
            return Math.sqrt(sum);
        }

        /**
         * Moves towards the target without leaving the cell, and returns whether it arrived. In haste it gives up as soon
         * as it presses against a face.
         */
        private boolean approach(boolean inHaste) {
            for (int axis = 0; axis < dimension; axis++) {
                reference[axis] = Math.max(0, Math.min(1, 0.5 + target[axis]));
            }
            for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
                findMiss();
                SmallMatrix.invert(dimension, jacobian, inverse);
                double wanted = 0;
                double moved = 0;
                for (int axis = 0; axis < dimension; axis++) {
                    double change = rowTimes(inverse, axis, offset);
                    double next = Math.max(0, Math.min(1, reference[axis] + change));
                    wanted = Math.max(wanted, Math.abs(change));
                    moved = Math.max(moved, Math.abs(next - reference[axis]));
                    reference[axis] = next;
                }
                if (!(moved >= REFERENCE_TOLERANCE) || (inHaste && moved < 0.1 * wanted)) {
                    return wanted < REFERENCE_TOLERANCE;
                }
            }
            return false;
        }

        private double gap() {
            findMiss();
            System.arraycopy(inverseFrames, cell * inverse.length, inverse, 0, inverse.length);
            SmallMatrix.invert(dimension, inverse, jacobian);
            double squared = 0;
            for (int axis = 0; axis < dimension; axis++) {
                double component = rowTimes(jacobian, axis, offset);
                squared += component * component;
            }
            return Math.sqrt(squared);
        }

        private void findMiss() {
            map(cell);
            for (int axis = 0; axis < dimension; axis++) {
                offset[axis] = target[axis] - position[axis];
            }
        }

        /** Evaluates a cell's coefficients, and their Jacobian, at the reference coordinates. */
        private void map(int ofCell) {
            for (int axis = 0; axis < dimension; axis++) {
                bernstein(reference[axis], values[axis], slopes[axis]);
            }
            for (int axis = 0; axis < dimension; axis++) {
                double value = 0;
                double byU = 0;
                double byV = 0;
                double byW = 0;
                int at = ofCell * perCell + axis;
                for (int k = 0; k < (dimension == 2 ? 1 : order); k++) {
                    for (int j = 0; j < order; j++) {
                        double row = 0;
                        double rowSlope = 0;
                        for (int i = 0; i < order; i++, at += dimension) {
                            row += values[0][i] * coefficients[at];
                            rowSlope += slopes[0][i] * coefficients[at];
                        }
                        double weight = values[1][j] * values[2][k];
                        value += weight * row;
                        byU += weight * rowSlope;
                        byV += slopes[1][j] * values[2][k] * row;
                        byW += values[1][j] * slopes[2][k] * row;
                    }
                }
                position[axis] = value;
                jacobian[axis * dimension] = byU;
                jacobian[axis * dimension + 1] = byV;
                if (dimension == 3) {
                    jacobian[axis * dimension + 2] = byW;
                }
            }
        }
    }
}
