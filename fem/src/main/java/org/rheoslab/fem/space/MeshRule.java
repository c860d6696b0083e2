package org.rheoslab.fem.space;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.mesh.Mesh;

/**
 * A tensor-product quadrature rule on the cells of a space, or on its boundary faces, for any functional of a solution.
 * The methods that visit points go over this process's cells; those that integrate are collective, and give the whole.
 * On an axisymmetric mesh the weights hold the factor {@code 2 pi y}.
 */
public final class MeshRule {
    private final Space space;
    private final int dimension;
    private final double[] points;
    private final double[] weights;

    /** Uses the same rule along every axis. */
    public MeshRule(Space space, Quadrature line) {
        this.space = space;
        dimension = space.mesh().dimension();
        points = line.points();
        weights = line.weights();
    }

    /** Returns the Gauss rule with {@code extraPoints} more points an axis than the space has nodes. */
    public static MeshRule gauss(Space space, int extraPoints) {
        return new MeshRule(space, Quadrature.gauss(space.element().degree() + 1 + extraPoints));
    }

    /** Visits the points of the cells from {@code from} to {@code to - 1}, cell by cell. */
    public void overCells(int from, int to, CellVisitor visitor) {
        int count = pointCount(dimension);
        double[] references = new double[count * dimension];
        double[] products = new double[count];
        Arrays.setAll(products, point -> place(point, -1, references, point));
        PointEvaluator at = new PointEvaluator(space, references);
        for (int cell = from; cell < to; cell++) {
            for (int point = 0; point < count; point++) {
                at.reinit(cell, point);
                visitor.visit(at, products[point] * at.determinant() * revolution(at));
            }
        }
    }

    /** Visits the points of all owned cells. */
    public void overCells(CellVisitor visitor) {
        overCells(0, space.mesh().ownedCellCount(), visitor);
    }

    /** Returns the integral of a function over the mesh. */
    public double integrate(ToDoubleFunction<PointEvaluator> function) {
        return integrateWhere(cell -> true, function);
    }

    /** Returns the integral of a function over a {@linkplain Mesh#region region}. */
    public double integrateOverRegion(String region, ToDoubleFunction<PointEvaluator> function) {
        return integrateWhere(space.mesh().region(region), function);
    }

    /** Returns the integral over a boundary of a function of the point and the outward unit normal. */
    public double integrateOverBoundary(String boundary, ToDoubleBiFunction<PointEvaluator, double[]> function) {
        double[] sum = {0};
        overBoundary(
                space.mesh().boundaryId(boundary),
                (at, normal, weight) -> sum[0] += weight * function.applyAsDouble(at, normal));
        return space.distribution().communicator().sum(sum[0]);
    }

    private double integrateWhere(IntPredicate chosen, ToDoubleFunction<PointEvaluator> function) {
        double[] sum = {0};
        overCells((at, weight) -> sum[0] += chosen.test(at.cell()) ? weight * function.applyAsDouble(at) : 0);
        return space.distribution().communicator().sum(sum[0]);
    }

    /** Visits the points of a boundary, face by face. */
    public void overBoundary(int boundaryId, FaceVisitor visitor) {
        overFaces(boundaryId, (at, face, normal, weight) -> visitor.visit(at, normal, weight));
    }

    /** Does as {@link #overBoundary}, for a visitor that needs to know the face. */
    public void overFaces(int boundaryId, NumberedFaceVisitor visitor) {
        int count = pointCount(dimension - 1);
        double[] products = new double[2 * dimension * count];
        double[] references = new double[products.length * dimension];
        Arrays.setAll(products, slot -> place(slot % count, slot / count, references, slot));
        PointEvaluator at = new PointEvaluator(space, references);
        double[] normal = new double[dimension];
        Mesh mesh = space.mesh();
        for (int cell = 0; cell < mesh.ownedCellCount(); cell++) {
            for (int face = 0; face < 2 * dimension; face++) {
                if (mesh.boundaryId(cell, face) == boundaryId) {
                    for (int slot = face * count; slot < (face + 1) * count; slot++) {
                        at.reinit(cell, slot);
                        visitor.visit(at, face, normal, products[slot] * at.faceNormal(face, normal) * revolution(at));
                    }
                }
            }
        }
    }

    @Override
    public String toString() {
        return "MeshRule[space=" + space + "]";
    }

    private double revolution(PointEvaluator at) {
        return space.mesh().isAxisymmetric() ? space.mesh().symmetry().weight(at.position()[1]) : 1;
    }

    private int pointCount(int axes) {
        return (int) Math.pow(points.length, axes);
    }

    /** Writes the reference coordinates of a point of a face, or of the cell for face -1, and returns its weight. */
    private double place(int point, int face, double[] references, int slot) {
        double weight = 1;
        for (int axis = 0, rest = point; axis < dimension; axis++) {
            if (face >= 0 && axis == face / 2) {
                references[slot * dimension + axis] = face % 2;
            } else {
                references[slot * dimension + axis] = points[rest % points.length];
                weight *= weights[rest % points.length];
                rest /= points.length;
            }
        }
        return weight;
    }

    /** Receives the points of cells. */
    @FunctionalInterface
    public interface CellVisitor {
        /** Receives an evaluator at the point, and the point's share of the volume. */
        void visit(PointEvaluator at, double weight);
    }

    /** Receives the points of faces. */
    @FunctionalInterface
    public interface FaceVisitor {
        /** Receives an evaluator at the point, the outward unit normal, and the point's share of the area. */
        void visit(PointEvaluator at, double[] normal, double weight);
    }

    /** Receives the points of faces, with the number that each face has in its cell. */
    @FunctionalInterface
    public interface NumberedFaceVisitor {
        /** Receives what a {@link FaceVisitor} does, and the face. */
        void visit(PointEvaluator at, int face, double[] normal, double weight);
    }
}
