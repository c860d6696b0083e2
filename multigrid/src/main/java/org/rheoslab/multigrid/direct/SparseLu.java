package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Require;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;

/**
 * The inverse of a sparse matrix, real or complex, by multifrontal block LU factorisation.
 *
 * <p>The constructor analyses the pattern once and orders it by nested dissection. {@link #factorize} scales rows
 * and columns and pivots by threshold, delaying a column that has no pivot yet, so saddle points need no special order. Solving
 * allocates nothing, and factorising again uses the same memory unless more pivots are delayed than before. One thread at a time may
 * use an instance.
 */
public final class SparseLu implements LinearOperator {
    private final ScaledMatrix matrix;
    private final Multifrontal<double[]> factors;
    private final int parts;
    private final double[] scaled;
    private boolean factorized;

    /**
     * Analyses the pattern of real matrices.
     *
     * @param pattern a square matrix, whose values are not read; best structurally symmetric, with ascending columns
     * @param zeroDiagonal which unknowns are multipliers, such as pressures, whose diagonal entry may be zero
     * @param workers the threads that analyse, factorise and solve
     */
    public SparseLu(SparseMatrix pattern, boolean[] zeroDiagonal, Workers workers) {
        this(pattern, zeroDiagonal, workers, Simd.best(), 1);
    }

    SparseLu(SparseMatrix pattern, boolean[] zeroDiagonal, Workers workers, Simd simd, int parts) {
        int order = pattern.rowCount();
        if (pattern.columnCount() != order || zeroDiagonal.length != order) {
            throw new InvalidInputException("the matrix has " + order + " rows, " + pattern.columnCount()
                    + " columns and " + zeroDiagonal.length + " zeroDiagonal flags; give as many of each");
        }
        this.parts = parts;
        matrix = new ScaledMatrix(pattern, zeroDiagonal.clone(), parts);
        factors = new Multifrontal<>(
                AssemblyTree.fronts(pattern, zeroDiagonal, workers), order, Numbers.DOUBLE, parts, simd, workers);
        scaled = new double[order * parts];
    }

    /**
     * Analyses the pattern of complex matrices, with the arguments of the constructor. In a vector the real and the
     * imaginary part of each unknown are adjacent.
     */
    public static SparseLu complex(SparseMatrix pattern, boolean[] zeroDiagonal, Workers workers) {
        return new SparseLu(pattern, zeroDiagonal, workers, Simd.best(), 2);
    }

    /**
     * Returns about how many bytes the factors and their workspace take. Nothing of that is allocated before the first
     * {@link #factorize}. Delayed pivots are not foreseen.
     */
    public long estimatedBytes() {
        return factors.estimatedBytes();
    }

    /**
     * Factorises a real matrix with the analysed pattern.
     *
     * @throws SingularMatrixException if an entry is not finite or some column has nothing but round-off left
     */
    public void factorize(SparseMatrix real) {
        load(real, 1);
        eliminate();
    }

    /**
     * Factorises a complex matrix with the analysed pattern, given the imaginary part of each entry.
     *
     * @throws SingularMatrixException if an entry is not finite or some column has nothing but round-off left
     */
    public void factorize(SparseMatrix real, double[] imaginary) {
        load(real, 2);
        matrix.values[1] = Require.length("imaginary", imaginary, real.values().length);
        eliminate();
    }

    /** Frees the memory that only {@link #factorize} needs, which will then allocate it again. */
    public void releaseWorkspace() {
        factors.releaseWorkspace();
    }

    @Override
    public int size() {
        return scaled.length;
    }

    /** Solves {@code A x = b} with the matrix factorised last. Entries past {@link #size} are left alone. */
    @Override
    public void apply(double[] b, double[] x) {
        if (!factorized) {
            throw new IllegalStateException("there are no factors to solve with; call factorize first");
        }
        if (b == x || Math.min(b.length, x.length) < size()) {
            throw new InvalidInputException("the vectors have " + b.length + " and " + x.length
                    + " entries; give two different arrays of " + size());
        }
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = b[i] * matrix.rowScale[i >> (parts - 1)];
        }
        factors.forward(scaled, x);
        factors.backward();
        for (int i = 0; i < scaled.length; i++) {
            x[i] *= matrix.columnScale[i >> (parts - 1)];
        }
    }

    @Override
    public String toString() {
        return "SparseLu[size=" + size() + ", factorized=" + factorized + "]";
    }

    private void load(SparseMatrix real, int givenParts) {
        factorized = false;
        if (givenParts != parts) {
            throw new InvalidInputException(
                    "the matrix is " + (givenParts == 1 ? "real" : "complex") + " and the solver is not; make it with "
                            + (givenParts == 1 ? "its constructor" : "SparseLu.complex"));
        }
        if (!Arrays.equals(real.rowStart(), matrix.rowStart) || !Arrays.equals(real.columns(), matrix.columns)) {
            throw new InvalidInputException("the matrix has not the analysed pattern; make a new SparseLu for it");
        }
        matrix.values[0] = Require.length("values", real.values(), matrix.columns.length);
    }

    private void eliminate() {
        matrix.equilibrate();
        factors.factorize(matrix);
        // The caller's values are no longer needed, and may be large.
        Arrays.fill(matrix.values, DoubleArrays.EMPTY_ARRAY);
        factorized = true;
    }
}
