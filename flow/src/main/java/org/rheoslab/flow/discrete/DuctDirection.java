package org.rheoslab.flow.discrete;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rheoslab.flow.internal.Vectors;

/** Finds the direction of a duct that a plane section cuts at a slant: the one that lies in all walls round the section. */
final class DuctDirection {
    /** Normals that differ by less are those of one plane. */
    private static final double PLANE = 1e-3;

    /** Walls that miss the direction by more, as the root mean square of the sine, form no duct. */
    private static final double MOST_SCATTER = 0.15;

    /** The tangent of the largest slant, 76 degrees. A wall beyond it continues the section's plane. */
    private static final double MOST_SLANT = 4;

    /** Where the walls leave part of the direction open, as those of a slit do, this keeps that part normal. */
    private static final double BIAS = 1e-12;

    private DuctDirection() {}

    /** Returns the inward unit vector, or nothing if the fluid enters along the section's normals. */
    static Optional<double[]> of(Section section, List<double[]> wallNormals) {
        double[] n = section.points.get(0).normal();
        if (wallNormals.isEmpty()
                || section.points.stream().anyMatch(point -> Vectors.dot(point.normal(), n) < Math.cos(PLANE))) {
            return Optional.empty();
        }
        double[] direction = slant(n, wallNormals);
        double slant = Vectors.length(direction);
        Vectors.add(-1, n, direction);
        double length = Vectors.length(direction);
        Arrays.setAll(direction, axis -> direction[axis] / length);
        double scatter = Math.sqrt(wallNormals.stream()
                .mapToDouble(m -> Math.pow(Vectors.dot(m, direction), 2))
                .average()
                .orElseThrow());
        // The facets of a round wall scatter, and a slant within their scatter is theirs.
        boolean oblique = slant > 2 * scatter + PLANE && slant < MOST_SLANT && scatter < MOST_SCATTER;
        return oblique ? Optional.of(direction) : Optional.empty();
    }

    /** Returns the {@code t} in the plane for which {@code sum (m . (t - n))^2} is least. */
    private static double[] slant(double[] n, List<double[]> wallNormals) {
        int d = n.length;
        DMatrixRMaj matrix = new DMatrixRMaj(d, d);
        DMatrixRMaj right = new DMatrixRMaj(d, 1);
        for (double[] m : wallNormals) {
            double[] inPlane = m.clone();
            Vectors.add(-Vectors.dot(m, n), n, inPlane);
            for (int i = 0; i < d; i++) {
                right.add(i, 0, inPlane[i] * Vectors.dot(m, n));
                for (int j = 0; j < d; j++) {
                    matrix.add(i, j, inPlane[i] * inPlane[j] + n[i] * n[j] + (i == j ? BIAS : 0));
                }
            }
        }
        DMatrixRMaj slant = new DMatrixRMaj(d, 1);
        CommonOps_DDRM.solve(matrix, right, slant);
        return slant.data;
    }
}
