package org.rheoslab.core.math;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.rheoslab.core.InvalidInputException;

/** The eigenvalues of a square matrix, found by EJML. Immutable. */
public final class Spectrum {
    private final List<Complex_F64> values;

    private Spectrum(List<Complex_F64> values) {
        this.values = values;
    }

    /** Returns the spectrum of a matrix, which is not changed. */
    public static Spectrum of(DMatrixRMaj matrix) {
        if (matrix.numRows != matrix.numCols || matrix.numRows == 0) {
            throw new InvalidInputException(
                    "the matrix is " + matrix.numRows + " by " + matrix.numCols + "; give a square one with entries");
        } else if (MatrixFeatures_DDRM.hasUncountable(matrix)) {
            throw new InvalidInputException("the matrix has an entry that is infinite or NaN; give finite entries");
        }
        // A power of two scales without rounding, and keeps the squares of the entries in range in any units.
        double largest = CommonOps_DDRM.elementMaxAbs(matrix);
        double scale = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
        DMatrixRMaj scaled = matrix.copy();
        CommonOps_DDRM.divide(scaled, scale);
        EigenDecomposition_F64<DMatrixRMaj> eigen =
                DecompositionFactory_DDRM.eig(matrix.numRows, false, MatrixFeatures_DDRM.isSymmetric(scaled, 0));
        if (!eigen.decompose(scaled)) {
            throw new ArithmeticException("the QR iteration for " + matrix.numRows + " eigenvalues did not converge");
        }
        return new Spectrum(IntStream.range(0, matrix.numRows)
                .mapToObj(eigen::getEigenvalue)
                .map(value -> new Complex_F64(scale * value.real, scale * value.imaginary))
                .sorted(Comparator.comparingDouble(Complex_F64::getReal).thenComparingDouble(Complex_F64::getImaginary))
                .toList());
    }

    /** Returns the eigenvalues, each as often as it occurs, by ascending real part. */
    public List<Complex_F64> eigenvalues() {
        return values.stream()
                .map(value -> new Complex_F64(value.real, value.imaginary))
                .toList();
    }

    /** Returns {@code min Re(lambda)}. */
    public double smallestRealPart() {
        return values.get(0).real;
    }

    /** Returns {@code max Re(lambda)}. */
    public double largestRealPart() {
        return values.get(values.size() - 1).real;
    }

    /**
     * Returns {@code max |lambda - centre|}. About 0 it is the spectral radius. For a preconditioned operator, about 1,
     * it is the factor by which the preconditioner, used as an iteration, reduces the error in the long run.
     */
    public double radiusAbout(double centre) {
        return values.stream()
                .mapToDouble(value -> Math.hypot(value.real - centre, value.imaginary))
                .max()
                .orElseThrow();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%d eigenvalues with real parts from %.4g to %.4g",
                values.size(),
                smallestRealPart(),
                largestRealPart());
    }
}
