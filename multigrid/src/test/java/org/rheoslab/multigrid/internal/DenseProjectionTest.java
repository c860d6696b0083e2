package org.rheoslab.multigrid.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.rheoslab.core.simd.Simd;

class DenseProjectionTest {
    /** The sizes fall on both sides of the kernel's groups, and a larger product goes first, whose numbers must not show. */
    @Property(tries = 40, seed = "7")
    void agreesWithTheTripleProduct(
            @ForAll @IntRange(min = 1, max = 30) int rows,
            @ForAll @IntRange(min = 1, max = 35) int columns,
            @ForAll boolean plain) {
        DenseProjection projection = new DenseProjection(plain ? Simd.plain() : Simd.best());
        Random random = new Random(rows * 100L + columns);
        for (int extra : new int[] {5, 0}) {
            DMatrixRMaj matrix = RandomMatrices_DDRM.rectangle(rows + extra, rows + extra, -1, 1, random);
            DMatrixRMaj weights = RandomMatrices_DDRM.rectangle(rows + extra, columns + extra, -1, 1, random);
            projection.begin(rows + extra, columns + extra);
            for (int i = 0; i < weights.getNumElements(); i++) {
                projection.set(i / (columns + extra), i % (columns + extra), weights.get(i));
            }
            double[] product = projection.project(matrix.data, columns + extra);
            DMatrixRMaj expected = CommonOps_DDRM.multTransA(weights, CommonOps_DDRM.mult(matrix, weights, null), null);
            for (int i = 0; i < expected.getNumElements(); i++) {
                assertEquals(
                        expected.get(i),
                        product[projection.start(i / (columns + extra)) + i % (columns + extra)],
                        1e-12);
            }
        }
    }
}
