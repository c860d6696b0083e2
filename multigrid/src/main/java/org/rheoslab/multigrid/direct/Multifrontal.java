package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;

/**
 * The block LU factors of a scaled matrix, front by front, on a team of threads. If the last front has a border, that
 * stays: its Schur complement is the {@link #remainder}.
 */
final class Multifrontal<A> {
    /** Smaller factors are applied faster by one thread. */
    private static final long LEAST_SHARED_ENTRIES = 100_000;

    private final Workers workers;
    private final List<FrontSequence<A>> shares;
    private final FrontSequence<A> top;

    /** One for each share, and last that of the top. */
    private final List<FrontEliminator<A>> eliminators = new ArrayList<>();

    private final List<Substitution<A>> substitutions = new ArrayList<>();
    private final IntConsumer forwardShare;
    private final IntConsumer backwardShare;
    private final boolean solvesOnTeam;
    private double[] rightHandSide = DoubleArrays.EMPTY_ARRAY;
    private double[] solution = DoubleArrays.EMPTY_ARRAY;

    Multifrontal(Front[] fronts, int unknowns, Numbers<A> numbers, int parts, Simd simd, Workers workers) {
        this.workers = workers;
        Supplier<DenseKernels<A>> newKernels = () -> new DenseKernels<>(simd, numbers, parts);
        int threads = workers.count();
        shares = FrontSequence.of(fronts, Schedule.of(fronts, threads), newKernels.get());
        top = shares.get(threads);
        solvesOnTeam = Arrays.stream(fronts).mapToLong(Front::factorEntries).sum() * parts >= LEAST_SHARED_ENTRIES;
        for (int part = 0; part < threads; part++) {
            eliminators.add(new FrontEliminator<>(isShared() ? unknowns : 0, newKernels, Workers.serial()));
            substitutions.add(new Substitution<>(newKernels.get(), part == 0 || isShared() ? unknowns : 0));
        }
        eliminators.add(new FrontEliminator<>(unknowns, newKernels, workers));
        forwardShare = part -> substitutions.get(part).forward(shares.get(part).factors(), rightHandSide, solution);
        backwardShare =
                part -> substitutions.get(part).backward(shares.get(part).factors(), solution);
    }

    /** Returns about how many bytes the factors and their workspace will take. */
    long estimatedBytes() {
        return shares.stream().mapToLong(FrontSequence::bytes).sum();
    }

    /**
     * Returns the smallest pivot.
     *
     * @throws SingularMatrixException if some column has nothing but round-off left
     */
    double factorize(Entries<A> entries) {
        runShares(
                part -> substitutions.get(part).reserve(eliminators.get(part).factorize(shares.get(part), entries)),
                true);
        substitutions.get(0).reserve(eliminators.get(workers.count()).factorize(top, entries));
        double least = Double.POSITIVE_INFINITY;
        for (FrontEliminator<A> eliminator : eliminators) {
            least = Math.min(least, eliminator.leastPivot());
        }
        return least;
    }

    /** Frees the memory that only {@link #factorize} and the {@link #remainder} need. */
    void releaseWorkspace() {
        for (int part = 0; part < shares.size(); part++) {
            eliminators.get(part).release(shares.get(part));
        }
    }

    /** Returns the last front. */
    FrontFactor<A> remainder() {
        return top.factors().get(top.factors().size() - 1);
    }

    /** The first pass of a solve. Returns what it adds to the remainder's equations, which the caller must clear. */
    double[] forward(double[] b, double[] x) {
        rightHandSide = b;
        solution = x;
        runShares(forwardShare, solvesOnTeam);
        for (int part = 1; isShared() && part < substitutions.size(); part++) {
            substitutions.get(0).collect(substitutions.get(part), top.factors());
        }
        substitutions.get(0).forward(top.factors(), b, x);
        return substitutions.get(0).added;
    }

    /** The second pass, on the {@code x} of the first, in which the remainder's unknowns must be set. */
    void backward() {
        substitutions.get(0).backward(top.factors(), solution);
        runShares(backwardShare, solvesOnTeam);
    }

    private boolean isShared() {
        return !shares.get(0).factors().isEmpty();
    }

    private void runShares(IntConsumer task, boolean onTeam) {
        if (onTeam && isShared()) {
            workers.run(task);
        } else {
            for (int part = 0; part < workers.count(); part++) {
                task.accept(part);
            }
        }
    }
}
