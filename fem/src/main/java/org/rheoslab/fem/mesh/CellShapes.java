package org.rheoslab.fem.mesh;

import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.mesh.internal.Points;
import org.rheoslab.fem.mesh.internal.ShapeTable;
import org.rheoslab.fem.mesh.internal.SmallMatrix;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/** Passes over the maps of all cells of a mesh. */
final class CellShapes {
    private CellShapes() {}

    static double volume(Mesh mesh) {
        int dimension = mesh.dimension();
        double volume = 0;
        double[] position = new double[dimension];
        double[] jacobian = new double[dimension * dimension];
        for (int degree : mesh.cellDegrees().distinct().toArray()) {
            Quadrature rule = Quadrature.gauss(((mesh.isAxisymmetric() ? 3 : dimension) * degree + 1) / 2);
            double[] weights = TensorGrid.weights(rule.weights(), dimension);
            ShapeTable shapes = new ShapeTable(dimension, degree, TensorGrid.points(rule.points(), dimension));
            double[] nodes = new double[shapes.nodeCount() * dimension];
            for (int cell = 0; cell < mesh.ownedCellCount(); cell++) {
                if (mesh.degree(cell) == degree) {
                    mesh.nodePositions(cell, degree, nodes);
                    for (int point = 0; point < weights.length; point++) {
                        shapes.differentiate(point, nodes, dimension, jacobian);
                        if (mesh.isAxisymmetric()) {
                            shapes.interpolate(point, nodes, dimension, position);
                        }
                        volume += weights[point]
                                * SmallMatrix.determinant(dimension, jacobian)
                                * mesh.symmetry().weight(position[1]);
                    }
                }
            }
        }
        return volume;
    }

    static void requireValid(Mesh mesh, String causeAndRemedy) {
        int dimension = mesh.dimension();
        int degree = mesh.sampledDegree();
        CellCheck check = new CellCheck(dimension, degree);
        double[] nodes = new double[TensorGrid.size(degree + 1, dimension) * dimension];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            mesh.nodePositions(cell, degree, nodes);
            if (!check.sample(nodes).isValid()) {
                throw new InvalidInputException("cell " + cell + " at " + Points.text(Points.mean(dimension, nodes))
                        + " is made " + check.fault() + " " + causeAndRemedy);
            }
        }
    }
}
