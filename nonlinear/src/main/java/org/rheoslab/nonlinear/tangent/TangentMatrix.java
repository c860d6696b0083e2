package org.rheoslab.nonlinear.tangent;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * A tangent at one point, for study and tests. Tensors are arrays of 3 (2D) or 6 (3D) components, in the order of
 * {@link PointBatch}. Immutable.
 */
public final class TangentMatrix {
    private final int dimension;
    private final double eta;
    private final double[] strain;
    private final double[] correction;

    private TangentMatrix(PointBatch point) {
        dimension = point.dimension();
        eta = point.eta()[0];
        strain = firstPoint(point.strain());
        correction = firstPoint(point.correction());
    }

    /** Returns the tangent at a strain, with its memory as it is once Newton's method has converged there. */
    public static TangentMatrix of(Tangent tangent, ViscosityLaw law, double[] strain) {
        PointBatch point = pointAt(law, strain);
        tangent.linearize(point);
        tangent.updateMemory(point, 1);
        tangent.linearize(point);
        return new TangentMatrix(point);
    }

    /** Returns the tangent at a strain, with the given memory. */
    public static TangentMatrix of(Tangent tangent, ViscosityLaw law, double[] strain, double[] memory) {
        PointBatch point = pointAt(law, strain);
        setFirstPoint(point.memory(), Require.length("memory", memory, strain.length));
        tangent.linearize(point);
        return new TangentMatrix(point);
    }

    /** Returns {@code T(B)}. */
    public double[] apply(double[] b) {
        double strainDotB = contract(strain, Require.length("b", b, strain.length));
        double correctionDotB = contract(correction, b);
        double[] result = new double[b.length];
        Arrays.setAll(result, i -> eta * b[i] + strainDotB * correction[i] + correctionDotB * strain[i]);
        return result;
    }

    /** Returns the matrix in the orthonormal basis whose coordinates are the components, off-diagonals times sqrt 2. */
    public double[][] entries() {
        double[][] matrix = new double[strain.length][strain.length];
        for (int i = 0; i < strain.length; i++) {
            for (int j = 0; j < strain.length; j++) {
                double scale = Math.sqrt(multiplicity(i) * multiplicity(j));
                matrix[i][j] = (i == j ? eta : 0) + scale * (strain[i] * correction[j] + correction[i] * strain[j]);
            }
        }
        return matrix;
    }

    /** Returns the {@link #entries} for EJML. */
    public DMatrixRMaj toMatrix() {
        return new DMatrixRMaj(entries());
    }

    /** Returns the eigenvalues in ascending order: {@code eta + A:c -+ |A||c|}, and {@code eta} between them. */
    public double[] eigenvalues() {
        double centre = eta + contract(strain, correction);
        double radius = Math.sqrt(contract(strain, strain)) * Math.sqrt(contract(correction, correction));
        double[] values = new double[strain.length];
        Arrays.fill(values, eta);
        values[0] = Math.min(eta, centre - radius);
        values[values.length - 1] = Math.max(eta, centre + radius);
        return values;
    }

    /** Returns the largest eigenvalue over the smallest. */
    public double anisotropy() {
        double[] values = eigenvalues();
        return values[values.length - 1] / values[0];
    }

    @Override
    public String toString() {
        return "TangentMatrix" + Arrays.deepToString(entries());
    }

    private double contract(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += multiplicity(i) * a[i] * b[i];
        }
        return sum;
    }

    private double multiplicity(int component) {
        return component < dimension ? 1 : 2;
    }

    private static PointBatch pointAt(ViscosityLaw law, double[] strain) {
        if (strain.length != PointBatch.components(2) && strain.length != PointBatch.components(3)) {
            throw new InvalidInputException(
                    "strain has " + strain.length + " entries; give xx, yy, xy or xx, yy, zz, xy, xz, yz");
        }
        PointBatch point = new PointBatch(law, strain.length == PointBatch.components(2) ? 2 : 3, 1);
        setFirstPoint(point.strain(), strain);
        point.evaluateLaw();
        return point;
    }

    private static double[] firstPoint(double[][] tensors) {
        return Arrays.stream(tensors).mapToDouble(component -> component[0]).toArray();
    }

    private static void setFirstPoint(double[][] tensors, double[] tensor) {
        for (int i = 0; i < tensor.length; i++) {
            tensors[i][0] = tensor[i];
        }
    }
}
