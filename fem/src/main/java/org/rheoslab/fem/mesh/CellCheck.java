package org.rheoslab.fem.mesh;

import org.rheoslab.fem.mesh.internal.ShapeTable;
import org.rheoslab.fem.mesh.internal.SmallMatrix;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/** Samples a cell's Jacobian on a {@code 3^d} grid, corners included. For one thread. */
final class CellCheck {
    /** A cell whose least scaled Jacobian is not above this is degenerate or inverted. */
    static final double DEGENERATE = 1e-10;

    private final int dimension;
    private final ShapeTable shapes;
    private final double[] jacobian;
    private double least;
    private double greatest;
    private double aspectRatio;

    CellCheck(int dimension, int degree) {
        this.dimension = dimension;
        shapes = new ShapeTable(dimension, degree, TensorGrid.points(new double[] {0, 0.5, 1}, dimension));
        jacobian = new double[dimension * dimension];
    }

    /** Samples the cell with the given nodes. */
    CellCheck sample(double[] nodes) {
        least = Double.POSITIVE_INFINITY;
        greatest = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < shapes.pointCount(); point++) {
            shapes.differentiate(point, nodes, dimension, jacobian);
            double scaled = SmallMatrix.determinant(dimension, jacobian);
            double shortest = Double.POSITIVE_INFINITY;
            double longest = 0;
            for (int axis = 0; axis < dimension; axis++) {
                double length = SmallMatrix.columnLength(dimension, jacobian, axis);
                scaled /= length;
                shortest = Math.min(shortest, length);
                longest = Math.max(longest, length);
            }
            scaled = Double.isFinite(scaled) && shortest > DEGENERATE * longest ? scaled : 0;
            least = Math.min(least, scaled);
            greatest = Math.max(greatest, scaled);
            aspectRatio = point == shapes.pointCount() / 2 ? longest / shortest : aspectRatio;
        }
        return this;
    }

    /** Returns the least of {@code det J} over the product of the lengths of the columns of {@code J}. */
    double leastScaledJacobian() {
        return least;
    }

    /** Returns the longest column of {@code J} over the shortest, at the centre. */
    double aspectRatio() {
        return aspectRatio;
    }

    boolean isValid() {
        return least > DEGENERATE;
    }

    /** Returns whether the cell would be valid with one axis reversed. */
    boolean isMirrored() {
        return greatest < -DEGENERATE;
    }

    /** Returns a word for what is wrong with a cell that is not valid. */
    String fault() {
        return (least < -DEGENERATE && greatest > DEGENERATE) || isMirrored() ? "inverted" : "degenerate";
    }
}
