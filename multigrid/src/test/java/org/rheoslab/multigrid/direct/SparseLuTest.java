package org.rheoslab.multigrid.direct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.multigrid.direct.SaddlePoint.Shape;

class SparseLuTest {
    private static final Shape SMALL = new Shape(2, 6, 1, false, true);

    /** The pattern is unsymmetric, may fall apart, and has its large entries off the diagonal. */
    @Property(tries = 150, seed = "1")
    void agreesWithDenseLu(
            @ForAll @IntRange(min = 1, max = 260) int order,
            @ForAll @IntRange(max = 5) int extraPerRow,
            @ForAll @IntRange(min = 1, max = 2) int parts,
            @ForAll boolean plain,
            @ForAll long seed) {
        Random random = new Random(seed);
        int shift = random.nextInt(order);
        SparseMatrix.Builder builder = new SparseMatrix.Builder(order);
        for (int row = 0; row < order; row++) {
            for (int column = 0; column < order; column++) {
                boolean large = column == (row + shift) % order;
                if (large || random.nextInt(order) < extraPerRow) {
                    builder.add(column, random.nextDouble() + (large ? 20 : -0.5));
                }
            }
            builder.endRow();
        }
        SparseMatrix matrix = builder.build();
        double[] imaginary = random.doubles(matrix.values().length, -1, 1).toArray();
        SparseLu lu =
                new SparseLu(matrix, new boolean[order], Workers.serial(), plain ? Simd.plain() : Simd.best(), parts);
        factorize(lu, matrix, imaginary);
        double[] b = random.doubles(lu.size(), -1, 1).toArray();

        DMatrixRMaj dense = new DMatrixRMaj(lu.size(), lu.size());
        forEachEntry(matrix, imaginary, parts, dense::set);
        DMatrixRMaj expected = new DMatrixRMaj(lu.size(), 1);
        assertTrue(CommonOps_DDRM.solve(dense, new DMatrixRMaj(b), expected));
        assertArrayEquals(expected.data, solve(lu, b), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({
        "2, 24, 1, false, false, 1, 1",
        "2, 16, 2, false, true,  1, 2",
        "2,  6, 4, false, true,  1, 3",
        "2, 20, 1, false, true,  2, 2",
        "2, 16, 3, true,  false, 1, 2",
        "3,  5, 1, false, false, 2, 3",
        "3,  4, 1, false, true,  1, 2",
        "3,  4, 1, true,  false, 1, 1"
    })
    void solvesWildlyScaledSaddlePoints(
            int dimension, int cells, int timeNodes, boolean taylorHood, boolean faceTerms, int parts, int threads) {
        Shape shape = new Shape(dimension, cells, timeNodes, taylorHood, faceTerms);
        SaddlePoint mild = shape.build(cell -> 1, 1e3);
        SaddlePoint wild = shape.build(cell -> Math.pow(10, 1 + 4 * Math.sin(0.7 * cell)), 1e15);
        Random random = new Random(2);
        for (int row = 0; row < wild.pressure().length; row++) {
            double scale = Math.pow(10, 15 * random.nextDouble());
            for (int entry = wild.matrix().rowStart()[row];
                    entry < wild.matrix().rowStart()[row + 1];
                    entry++) {
                wild.matrix().values()[entry] *= scale;
            }
        }
        try (Workers workers = Workers.start(threads)) {
            SparseLu lu = new SparseLu(mild.matrix(), mild.pressure(), workers, Simd.best(), parts);
            for (SaddlePoint system : new SaddlePoint[] {mild, wild, mild}) {
                double[] imaginary = Arrays.stream(system.matrix().values())
                        .map(value -> 0.3 * value * random.nextDouble())
                        .toArray();
                factorize(lu, system.matrix(), imaginary);
                double[] exact = system.randomVector(parts, 3);
                double[] b = new double[lu.size()];
                forEachEntry(system.matrix(), imaginary, parts, (i, j, value) -> b[i] += value * exact[j]);
                double[] x = solve(lu, b);
                double[] residual = b.clone();
                double[] scale = new double[b.length];
                forEachEntry(system.matrix(), imaginary, parts, (i, j, value) -> {
                    residual[i] -= value * x[j];
                    scale[i] += Math.abs(value);
                });
                for (int i = 0; i < b.length; i++) {
                    assertEquals(0, residual[i] / scale[i], 1e-11, "row " + i);
                }
            }
        }
    }

    @Test
    void threadsChangeOnlyTheRoundOff() {
        SaddlePoint system = new Shape(2, 20, 1, false, true).build(cell -> 1, 1e3);
        double[] b = system.randomVector(1, 4);
        try (Workers workers = Workers.start(3)) {
            double[] shared = solve(factorized(system, workers), b);
            assertArrayEquals(solve(factorized(system, Workers.serial()), b), shared, 1e-9);
            assertArrayEquals(solve(factorized(system, workers), b), shared);
        }
    }

    @Test
    void fillGrowsLikeThatOfNestedDissection() {
        // Four times the unknowns: n log n gives a factor near 5, a band gives 8.
        double growth =
                (double) estimate(new Shape(2, 64, 1, false, false)) / estimate(new Shape(2, 32, 1, false, false));
        assertTrue(growth > 4 && growth < 5.6, "growth " + growth);
    }

    @Test
    void allocatesWhatItForetoldAndThenNothing() {
        SaddlePoint system = new Shape(2, 32, 1, false, true).build(cell -> 1, 1e3);
        double[] b = system.randomVector(1, 5);
        double[] x = new double[b.length];
        SparseLu warm = factorized(system, Workers.serial());
        // Vectors are objects until the kernels are compiled; the plain form has none.
        SparseLu lu = new SparseLu(system.matrix(), system.pressure(), Workers.serial(), Simd.plain(), 1);
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long start = thread.getCurrentThreadAllocatedBytes();
        lu.factorize(system.matrix());
        long first = thread.getCurrentThreadAllocatedBytes();
        lu.factorize(system.matrix());
        lu.apply(b, x);
        long again = thread.getCurrentThreadAllocatedBytes() - first;
        assertEquals(1, (double) (first - start) / lu.estimatedBytes(), 0.4);
        assertTrue(again < 2000, again + " bytes");
        assertArrayEquals(solve(warm, b), x, 1e-9);
    }

    @Test
    void refusesSingularAndNonFiniteMatricesAndRecovers() {
        SaddlePoint system = SMALL.build(cell -> 1, 1e3);
        SparseLu lu = factorized(system, Workers.serial());
        double[] b = system.randomVector(1, 6);
        double[] expected = solve(lu, b);
        SparseMatrix matrix = system.matrix();
        int[] start = matrix.rowStart();
        double[][] faulty = new double[4][];
        Arrays.setAll(faulty, i -> matrix.values().clone());
        faulty[0][7] = Double.NaN;
        faulty[1][7] = Double.NEGATIVE_INFINITY;
        Arrays.fill(faulty[2], start[40], start[41], 0);
        System.arraycopy(faulty[3], start[40], faulty[3], start[41], start[41] - start[40]);
        for (double[] values : faulty) {
            SparseMatrix bad = new SparseMatrix(matrix.columnCount(), start, matrix.columns(), values);
            assertThrows(SingularMatrixException.class, () -> lu.factorize(bad));
            assertThrows(IllegalStateException.class, () -> solve(lu, b));
        }
        lu.factorize(matrix);
        assertArrayEquals(expected, solve(lu, b));
    }

    @Test
    void refusesWrongShapes() {
        SaddlePoint system = SMALL.build(cell -> 1, 1e3);
        SparseMatrix matrix = system.matrix();
        SparseLu lu = factorized(system, Workers.serial());
        double[] b = system.randomVector(1, 7);
        SparseMatrix other =
                new Shape(2, 6, 1, false, false).build(cell -> 1, 1).matrix();
        assertThrows(InvalidInputException.class, () -> lu.apply(b, b));
        assertThrows(InvalidInputException.class, () -> lu.apply(b, new double[3]));
        assertThrows(InvalidInputException.class, () -> lu.factorize(other));
        assertThrows(InvalidInputException.class, () -> lu.factorize(matrix, matrix.values()));
        assertThrows(InvalidInputException.class, () -> new SparseLu(matrix, new boolean[3], Workers.serial()));
    }

    private static long estimate(Shape shape) {
        SaddlePoint system = shape.build(cell -> 1, 1);
        return new SparseLu(system.matrix(), system.pressure(), Workers.serial()).estimatedBytes();
    }

    private static SparseLu factorized(SaddlePoint system, Workers workers) {
        SparseLu lu = new SparseLu(system.matrix(), system.pressure(), workers);
        lu.factorize(system.matrix());
        return lu;
    }

    private static void factorize(SparseLu lu, SparseMatrix matrix, double[] imaginary) {
        if (lu.size() == matrix.rowCount()) {
            lu.factorize(matrix);
        } else {
            lu.factorize(matrix, imaginary);
        }
    }

    private static double[] solve(SparseLu lu, double[] b) {
        double[] x = new double[b.length];
        lu.apply(b, x);
        return x;
    }

    private interface Entry {
        void accept(int row, int column, double value);
    }

    /** Visits the entries of the matrix, or of the real form of the complex one. */
    private static void forEachEntry(SparseMatrix matrix, double[] imaginary, int parts, Entry visitor) {
        for (int row = 0; row < matrix.rowCount(); row++) {
            for (int entry = matrix.rowStart()[row]; entry < matrix.rowStart()[row + 1]; entry++) {
                int i = row * parts;
                int j = matrix.columns()[entry] * parts;
                visitor.accept(i, j, matrix.values()[entry]);
                if (parts == 2) {
                    visitor.accept(i + 1, j + 1, matrix.values()[entry]);
                    visitor.accept(i, j + 1, -imaginary[entry]);
                    visitor.accept(i + 1, j, imaginary[entry]);
                }
            }
        }
    }
}
