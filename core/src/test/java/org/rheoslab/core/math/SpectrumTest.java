package org.rheoslab.core.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.LinearOperator;

class SpectrumTest {
    /** Has the eigenvalues {@code 1 -+ 2i} and 3. */
    private static final double[][] MATRIX = {{1, -2, 5}, {2, 1, 7}, {0, 0, 3}};

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-200, 1e200})
    void findsRealAndComplexEigenvaluesInAnyUnits(double unit) {
        DMatrixRMaj matrix = new DMatrixRMaj(MATRIX);
        CommonOps_DDRM.scale(unit, matrix);
        Spectrum spectrum = Spectrum.of(matrix);
        assertEquals(1, spectrum.smallestRealPart() / unit, 1e-14);
        assertEquals(3, spectrum.largestRealPart() / unit, 1e-14);
        assertEquals(2, Math.abs(spectrum.eigenvalues().get(0).imaginary) / unit, 1e-14);
        assertEquals(Math.sqrt(8), spectrum.radiusAbout(3 * unit) / unit, 1e-14);
        assertEquals(5 * unit, matrix.get(0, 2));
    }

    @Test
    void refusesWhatHasNoEigenvalues() {
        assertThrows(InvalidInputException.class, () -> Spectrum.of(new DMatrixRMaj(2, 3)));
        assertThrows(InvalidInputException.class, () -> Spectrum.of(new DMatrixRMaj(new double[][] {{Double.NaN}})));
    }

    @Test
    void anOperatorGivesItsMatrixOrAPartOfIt() {
        assertArrayEquals(new DMatrixRMaj(MATRIX).data, DenseMatrices.of(new Product(3)).data);
        assertArrayEquals(new double[] {3, 0, 5, 1}, DenseMatrices.of(new Product(3), new int[] {2, 0}).data);
        assertThrows(InvalidInputException.class, () -> DenseMatrices.of(new Product(3), new int[] {3}));
        assertThrows(InvalidInputException.class, () -> DenseMatrices.of(new Product(100_000)));
    }

    private record Product(int size) implements LinearOperator {
        @Override
        public void apply(double[] x, double[] y) {
            CommonOps_DDRM.mult(new DMatrixRMaj(MATRIX), DMatrixRMaj.wrap(3, 1, x), DMatrixRMaj.wrap(3, 1, y));
        }
    }
}
