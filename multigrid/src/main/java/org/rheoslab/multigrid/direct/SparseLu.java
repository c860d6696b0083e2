package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Require;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;

/**
 * The inverse of a sparse matrix, real or complex, by multifrontal block LU factorisation.
 *
 * <p>The constructor analyses the pattern once and orders it by nested dissection. {@link #factorize} scales the rows
 * and pivots by threshold, delaying a column that has no pivot yet, so saddle points need no special order. Solving
 * allocates nothing, nor does factorising again unless more pivots are delayed than before. One thread at a time may
 * use an instance.
 */
public final class SparseLu implements LinearOperator {
    /** Smaller factors are applied faster by one thread. */
    private static final long LEAST_SHARED_ENTRIES = 100_000;

    private final Workers workers;
    private final ScaledMatrix matrix;
    private final DenseKernels kernels;
    private final FrontSequence[] shares;
    private final FrontSequence top;
    private final FrontEliminator topEliminator;
    private final FrontEliminator[] eliminators;
    private final Substitution[] substitutions;
    private final IntConsumer factorizeShare;
    private final IntConsumer forwardShare;
    private final IntConsumer backwardShare;
    private final boolean solvesOnTeam;
    private double[] rightHandSide = DoubleArrays.EMPTY_ARRAY;
    private double[] solution = DoubleArrays.EMPTY_ARRAY;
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
        this.workers = workers;
        matrix = new ScaledMatrix(pattern, zeroDiagonal.clone(), parts);
        kernels = new DenseKernels(simd, parts);
        Front[] fronts = AssemblyTree.fronts(pattern, zeroDiagonal, workers);
        int threads = workers.count();
        shares = FrontSequence.of(fronts, Schedule.of(fronts, threads), kernels);
        top = shares[threads];
        solvesOnTeam = Arrays.stream(fronts).mapToLong(Front::factorEntries).sum() * parts >= LEAST_SHARED_ENTRIES;
        topEliminator = new FrontEliminator(matrix, () -> new DenseKernels(simd, parts), workers);
        eliminators = new FrontEliminator[threads];
        Arrays.setAll(
                eliminators,
                part -> new FrontEliminator(matrix, () -> new DenseKernels(simd, parts), Workers.serial()));
        substitutions = new Substitution[threads];
        Arrays.setAll(substitutions, part -> new Substitution(new DenseKernels(simd, parts), matrix.rowScale));
        factorizeShare = part -> substitutions[part].reserve(eliminators[part].factorize(shares[part]));
        forwardShare = part -> substitutions[part].forward(shares[part].factors(), rightHandSide, solution);
        backwardShare = part -> substitutions[part].backward(shares[part].factors(), solution);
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
        return Arrays.stream(shares).mapToLong(FrontSequence::bytes).sum();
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
        topEliminator.release(top);
        for (int part = 0; part < eliminators.length; part++) {
            eliminators[part].release(shares[part]);
        }
    }

    @Override
    public int size() {
        return matrix.rowScale.length * kernels.parts;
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
        rightHandSide = b;
        solution = x;
        runShares(forwardShare, solvesOnTeam);
        for (int part = 1; part < substitutions.length; part++) {
            if (shares[part].factors().length > 0) {
                substitutions[0].collect(substitutions[part], top.factors());
            }
        }
        substitutions[0].forward(top.factors(), b, x);
        substitutions[0].backward(top.factors(), x);
        runShares(backwardShare, solvesOnTeam);
    }

    @Override
    public String toString() {
        return "SparseLu[size=" + size() + ", factorized=" + factorized + "]";
    }

    private void load(SparseMatrix real, int parts) {
        factorized = false;
        if (parts != kernels.parts) {
            throw new InvalidInputException("the matrix is " + (parts == 1 ? "real" : "complex")
                    + " and the solver is not; make it with " + (parts == 1 ? "its constructor" : "SparseLu.complex"));
        }
        if (!Arrays.equals(real.rowStart(), matrix.rowStart) || !Arrays.equals(real.columns(), matrix.columns)) {
            throw new InvalidInputException("the matrix has not the analysed pattern; make a new SparseLu for it");
        }
        matrix.values[0] = Require.length("values", real.values(), matrix.columns.length);
    }

    private void eliminate() {
        matrix.equilibrate();
        runShares(factorizeShare, true);
        substitutions[0].reserve(topEliminator.factorize(top));
        // The caller's values are no longer needed, and may be large.
        Arrays.fill(matrix.values, DoubleArrays.EMPTY_ARRAY);
        factorized = true;
    }

    private void runShares(IntConsumer task, boolean onTeam) {
        if (onTeam && shares[0].factors().length > 0) {
            workers.run(task);
        } else {
            for (int part = 0; part < substitutions.length; part++) {
                task.accept(part);
            }
        }
    }
}
