package org.rheoslab.fem.space;

import java.util.Arrays;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.internal.ShapeTable;
import org.rheoslab.fem.mesh.internal.SmallMatrix;

/**
 * Evaluates a space's geometry, shape functions and fields at one point at a time. For one thread; it allocates nothing
 * on straight cells. The geometry is isoparametric, {@code x = sum x_i phi_i}. Visit a cell's points in a row, and give
 * the points that recur in every cell to the constructor, which tabulates them.
 */
public final class PointEvaluator {
    private final Space space;
    private final int dimension;
    private final int components;
    private final double[] points;
    private final int freePoint;
    private final ShapeTable shapes;
    private final double[] nodes;
    private final double[] reference;
    private final double[] position;
    private final double[] jacobian;
    private final double[] inverse;
    private final double[] pressureShapes;
    private final double[] nodalValues;
    private final double[] derivatives;
    private int cell = -1;
    private int point;
    private double determinant;
    private boolean hasPosition;
    private boolean hasInverse;
    private boolean hasPressureShapes;

    /** Creates an evaluator for any reference points. */
    public PointEvaluator(Space space) {
        this(space, new double[0]);
    }

    /** Creates an evaluator that is also fast at the points {@code referencePoints[point * dimension + axis]}. */
    public PointEvaluator(Space space, double[] referencePoints) {
        this.space = space;
        dimension = space.mesh().dimension();
        components = space.element().components();
        if (referencePoints.length % dimension != 0) {
            throw new InvalidInputException("the reference points have " + referencePoints.length
                    + " coordinates; give " + dimension + " for each point");
        }
        freePoint = referencePoints.length / dimension;
        points = Arrays.copyOf(referencePoints, referencePoints.length + dimension);
        shapes = new ShapeTable(dimension, space.element().degree(), points);
        nodes = new double[space.nodesPerCell() * dimension];
        reference = new double[dimension];
        position = new double[dimension];
        jacobian = new double[dimension * dimension];
        inverse = new double[dimension * dimension];
        pressureShapes = new double[space.pressuresPerCell()];
        nodalValues = new double[space.nodesPerCell() * components];
        derivatives = new double[components * dimension];
        enter(0, freePoint);
    }

    /** Returns the space. */
    public Space space() {
        return space;
    }

    /** Returns the number of tabulated points. */
    public int pointCount() {
        return freePoint;
    }

    /** Moves to any reference point of a cell. */
    public void reinit(int newCell, double[] ref) {
        System.arraycopy(ref, 0, points, freePoint * dimension, dimension);
        shapes.move(freePoint, ref, 0);
        enter(newCell, freePoint);
    }

    /** Moves to one of the tabulated points of a cell. */
    public void reinit(int newCell, int tabulatedPoint) {
        enter(newCell, Require.inRange("the tabulated point", tabulatedPoint, 0, freePoint - 1));
    }

    /** Returns the current cell. */
    public int cell() {
        return cell;
    }

    /** Returns the reference coordinates, in an array that the next move overwrites. Do not change it. */
    public double[] reference() {
        return reference;
    }

    /** Returns the physical coordinates, in an array that is used again after the next move. Do not change it. */
    public double[] position() {
        if (!hasPosition) {
            shapes.interpolate(point, nodes, dimension, position);
            hasPosition = true;
        }
        return position;
    }

    /** Returns {@code det J}, the volume per reference volume. */
    public double determinant() {
        inverseJacobian();
        return determinant;
    }

    /**
     * Writes the outward unit normal of a local face, for a point on that face.
     *
     * @return the area per reference area, {@code det J |J^-T e|} for the face's axis {@code e}
     */
    public double faceNormal(int face, double[] normal) {
        double[] rows = inverseJacobian();
        int first = face / 2 * dimension;
        double squared = 0;
        for (int axis = 0; axis < dimension; axis++) {
            squared += rows[first + axis] * rows[first + axis];
        }
        double length = Math.sqrt(squared);
        for (int axis = 0; axis < dimension; axis++) {
            normal[axis] = (2 * (face % 2) - 1) * rows[first + axis] / length;
        }
        return determinant * length;
    }

    /** Returns the value of a node's shape function. */
    public double shape(int node) {
        return shapes.value(point, node);
    }

    /** Returns the derivative of a node's shape function by a physical coordinate. */
    public double shapeGradient(int node, int axis) {
        double[] rows = inverseJacobian();
        double sum = 0;
        for (int by = 0; by < dimension; by++) {
            sum += shapes.derivative(point, node, by) * rows[by * dimension + axis];
        }
        return sum;
    }

    /** Returns the value of the cell's pressure shape function {@code j}. */
    public double pressureShape(int j) {
        if (!hasPressureShapes) {
            space.pressureShapes(cell, reference, position(), pressureShapes);
            hasPressureShapes = true;
        }
        return pressureShapes[j];
    }

    /** Writes the components of the field with the given coefficients, as many as there is room for. */
    public void values(double[] coefficients, double[] out) {
        int count = Math.min(components, out.length);
        shapes.interpolate(point, gather(coefficients, count), count, out);
    }

    /** Writes that field's physical gradient, {@code out[component * dimension + axis]}, for as many components as fit. */
    public void gradients(double[] coefficients, double[] out) {
        double[] rows = inverseJacobian();
        int count = Math.min(components, out.length / dimension);
        shapes.differentiate(point, gather(coefficients, count), count, derivatives);
        for (int first = 0; first < count * dimension; first += dimension) {
            for (int axis = 0; axis < dimension; axis++) {
                double sum = 0;
                for (int by = 0; by < dimension; by++) {
                    sum += derivatives[first + by] * rows[by * dimension + axis];
                }
                out[first + axis] = sum;
            }
        }
    }

    /** Returns the pressure with the given coefficients, or 0 if the element has none. */
    public double pressure(double[] coefficients) {
        Require.length("the coefficient vector", coefficients, space.size());
        double sum = 0;
        for (int j = 0; j < pressureShapes.length; j++) {
            sum += coefficients[space.pressureDof(cell, j)] * pressureShape(j);
        }
        return sum;
    }

    /** Returns {@code J^-1} by rows. */
    double[] inverseJacobian() {
        if (!hasInverse) {
            shapes.differentiate(point, nodes, dimension, jacobian);
            determinant = SmallMatrix.invert(dimension, jacobian, inverse);
            hasInverse = true;
        }
        return inverse;
    }

    private void enter(int newCell, int newPoint) {
        if (newCell != cell || newCell < 0) {
            cell = Require.inRange("the cell", newCell, 0, space.mesh().cellCount() - 1);
            space.nodePositions(cell, nodes);
        }
        point = newPoint;
        System.arraycopy(points, point * dimension, reference, 0, dimension);
        hasPosition = false;
        hasInverse = false;
        hasPressureShapes = false;
    }

    private double[] gather(double[] coefficients, int count) {
        Require.length("the coefficient vector", coefficients, space.size());
        for (int node = 0; node < space.nodesPerCell(); node++) {
            int dof = space.nodeDof(cell, node);
            for (int component = 0; component < count; component++) {
                nodalValues[node * count + component] = coefficients[dof + component];
            }
        }
        return nodalValues;
    }
}
