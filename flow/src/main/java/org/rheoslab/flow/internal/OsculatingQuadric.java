package org.rheoslab.flow.internal;

import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * Fits {@code z = a x + b y + c (x^2 + y^2) + d (x^2 - y^2) + 2 e x y + k z^2} to points of a surface through the origin.
 * Each pass turns {@code z} to the normal found so far, and takes for {@code k} half the larger principal curvature, so
 * that circles, spheres and cylinders are fitted exactly.
 */
final class OsculatingQuadric {
    private static final int PASSES = 4;
    private static final int UNKNOWNS = 5;

    /** Draws what the points leave open to zero: first the curvatures' difference, then their mean, last the slopes. */
    private static final double[] RIDGES = {1e-7, 1e-7, 1e-4, 1e-2, 1e-2};

    private OsculatingQuadric() {}

    /** Returns the unit normal at the origin, on the side of a first guess. */
    static Vector3D normal(List<Vector3D> points, Vector3D guess) {
        double size = points.stream().mapToDouble(Vector3D::getNorm).max().orElseThrow();
        Vector3D normal = guess;
        double k = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            Vector3D first = normal.orthogonal();
            Vector3D second = normal.crossProduct(first);
            double[][] rows = new double[points.size() + UNKNOWNS][UNKNOWNS];
            double[] heights = new double[rows.length];
            for (int i = 0; i < points.size(); i++) {
                // Each equation is one for a chord's slope, so that near points count as much as far ones.
                Vector3D direction = points.get(i).normalize();
                double length = points.get(i).getNorm() / size;
                double x = direction.dotProduct(first);
                double y = direction.dotProduct(second);
                double z = direction.dotProduct(normal);
                rows[i] = new double[] {x, y, length * (x * x + y * y), length * (x * x - y * y), length * 2 * x * y};
                heights[i] = z - k * length * z * z;
            }
            for (int j = 0; j < UNKNOWNS; j++) {
                rows[points.size() + j][j] = RIDGES[j];
            }
            double[] fit = new QRDecomposition(new Array2DRowRealMatrix(rows, false))
                    .getSolver()
                    .solve(new ArrayRealVector(heights, false))
                    .toArray();
            normal = new Vector3D(1, normal, -fit[0], first, -fit[1], second).normalize();
            k = fit[2] + Math.copySign(Math.hypot(fit[3], fit[4]), fit[2]);
        }
        return normal;
    }
}
