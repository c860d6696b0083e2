package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rheoslab.core.SparseMatrix;

/**
 * An Oseen system with Q2 velocity on the unit-spaced grid: walls by penalty, and an outflow on the last side.
 *
 * @param matrix the system, with the time nodes of each unknown adjacent
 * @param pressure which unknowns are pressures
 */
record SaddlePoint(SparseMatrix matrix, boolean[] pressure) {
    private static final double[][] MASS = scaled(1 / 30.0, new double[][] {{4, 2, -1}, {2, 16, 2}, {-1, 2, 4}});
    private static final double[][] STIFFNESS = scaled(1 / 3.0, new double[][] {{7, -8, 1}, {-8, 16, -8}, {1, -8, 7}});
    private static final double[][] SLOPE = scaled(1 / 6.0, new double[][] {{-3, 4, -1}, {-4, 0, 4}, {1, -4, 3}});

    /** The polynomials 1, x - 1/2, 1 - x and x at the three nodes. */
    private static final double[][] LINEAR = {{1, 1, 1}, {-0.5, 0, 0.5}, {1, 0.5, 0}, {0, 0.5, 1}};

    /** What to build. The viscosity is given for each cell; face terms couple all nodes of neighbouring cells. */
    record Shape(int dimension, int cells, int timeNodes, boolean taylorHood, boolean faceTerms) {
        SaddlePoint build(IntToDoubleFunction viscosity, double penalty) {
            return new Assembly(this).run(viscosity, penalty);
        }
    }

    double[] randomVector(int parts, long seed) {
        return new Random(seed).doubles((long) pressure.length * parts, -1, 1).toArray();
    }

    private static double[][] scaled(double factor, double[][] table) {
        return Arrays.stream(table)
                .map(row -> Arrays.stream(row).map(value -> factor * value).toArray())
                .toArray(double[][]::new);
    }

    private static final class Assembly {
        private final Shape shape;
        private final int dimension;
        private final int nodesPerCell;
        private final int cellCount;
        private final int velocities;
        private final int size;
        private final IntArrayList[] columns;
        private final DoubleArrayList[] values;

        Assembly(Shape shape) {
            this.shape = shape;
            dimension = shape.dimension;
            nodesPerCell = power(3, dimension);
            cellCount = power(shape.cells, dimension);
            velocities = dimension * power(2 * shape.cells + 1, dimension);
            size = velocities + (shape.taylorHood ? power(shape.cells + 1, dimension) : cellCount * (dimension + 1));
            columns = new IntArrayList[size];
            values = new DoubleArrayList[size];
            Arrays.setAll(columns, row -> new IntArrayList());
            Arrays.setAll(values, row -> new DoubleArrayList());
        }

        SaddlePoint run(IntToDoubleFunction viscosity, double penalty) {
            for (int cell = 0; cell < cellCount; cell++) {
                addMomentum(cell, viscosity.applyAsDouble(cell), penalty);
                addDivergence(cell);
                for (int axis = 0; axis < dimension && shape.faceTerms; axis++) {
                    if (digit(cell, shape.cells, axis) > 0) {
                        addFace(cell, cell - power(shape.cells, axis));
                    }
                }
            }
            return spaceTime();
        }

        private void addMomentum(int cell, double viscosity, double penalty) {
            for (int i = 0; i < nodesPerCell; i++) {
                int node = index(cell, i, 2);
                for (int j = 0; j < nodesPerCell; j++) {
                    double value = 0.1 * integral(i, j, -1, MASS) + integral(i, j, 0, SLOPE);
                    for (int axis = 0; axis < dimension; axis++) {
                        value += viscosity * integral(i, j, axis, STIFFNESS);
                    }
                    addBlock(node, index(cell, j, 2), i == j && isOnWall(node) ? value + penalty : value);
                }
            }
        }

        private void addDivergence(int cell) {
            for (int mode = 0; mode < (shape.taylorHood ? 1 << dimension : dimension + 1); mode++) {
                int row = velocities + (shape.taylorHood ? index(cell, mode, 1) : cell * (dimension + 1) + mode);
                for (int j = 0; j < nodesPerCell; j++) {
                    for (int component = 0; component < dimension; component++) {
                        double value = 0;
                        for (int i = 0; i < nodesPerCell; i++) {
                            value += pressureAt(mode, i) * integral(i, j, component, SLOPE);
                        }
                        add(row, index(cell, j, 2) * dimension + component, value);
                        add(index(cell, j, 2) * dimension + component, row, -value);
                    }
                }
            }
        }

        private void addFace(int cell, int other) {
            for (int i = 0; i < nodesPerCell; i++) {
                for (int j = 0; j < nodesPerCell; j++) {
                    addBlock(index(cell, i, 2), index(other, j, 2), 1e-3);
                    addBlock(index(other, j, 2), index(cell, i, 2), -1e-3);
                }
            }
        }

        private double pressureAt(int mode, int node) {
            double value = 1;
            for (int axis = 0; axis < dimension; axis++) {
                int factor = shape.taylorHood ? 2 + digit(mode, 2, axis) : mode == axis + 1 ? 1 : 0;
                value *= LINEAR[factor][digit(node, 3, axis)];
            }
            return value;
        }

        private double integral(int i, int j, int specialAxis, double[][] special) {
            double value = 1;
            for (int axis = 0; axis < dimension; axis++) {
                value *= (axis == specialAxis ? special : MASS)[digit(i, 3, axis)][digit(j, 3, axis)];
            }
            return value;
        }

        private boolean isOnWall(int node) {
            int side = 2 * shape.cells + 1;
            return digit(node, side, 0) == 0
                    || IntStream.range(1, dimension).anyMatch(axis -> digit(node, side, axis) % (side - 1) == 0);
        }

        /** Returns the number of a cell's node among the continuous nodes of the given degree. */
        private int index(int cell, int local, int degree) {
            int index = 0;
            for (int axis = dimension - 1; axis >= 0; axis--) {
                int place = degree * digit(cell, shape.cells, axis) + digit(local, degree + 1, axis);
                index = index * (degree * shape.cells + 1) + place;
            }
            return index;
        }

        private void addBlock(int node, int other, double value) {
            for (int a = 0; a < dimension; a++) {
                for (int b = 0; b < dimension; b++) {
                    add(node * dimension + a, other * dimension + b, a == b ? value : 0);
                }
            }
        }

        private void add(int row, int column, double value) {
            int at = Arrays.binarySearch(columns[row].elements(), 0, columns[row].size(), column);
            if (at < 0) {
                columns[row].add(-at - 1, column);
                values[row].add(-at - 1, value);
            } else {
                values[row].elements()[at] += value;
            }
        }

        private SaddlePoint spaceTime() {
            int nodes = shape.timeNodes;
            SparseMatrix.Builder builder = new SparseMatrix.Builder(size * nodes);
            boolean[] pressure = new boolean[size * nodes];
            for (int row = 0; row < size * nodes; row++) {
                int spatial = row / nodes;
                pressure[row] = spatial >= velocities;
                for (int k = 0; k < columns[spatial].size(); k++) {
                    int column = columns[spatial].getInt(k);
                    for (int node = 0; node < nodes; node++) {
                        double inertia = column == spatial ? 0.2 * (row % nodes - node) : 0;
                        builder.add(
                                column * nodes + node, node == row % nodes ? values[spatial].getDouble(k) : inertia);
                    }
                }
                builder.endRow();
            }
            return new SaddlePoint(builder.build(), pressure);
        }

        private static int digit(int number, int base, int place) {
            return number / power(base, place) % base;
        }

        private static int power(int base, int exponent) {
            return exponent == 0 ? 1 : base * power(base, exponent - 1);
        }
    }
}
