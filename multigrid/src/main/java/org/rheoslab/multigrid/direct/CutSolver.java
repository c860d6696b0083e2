package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * Solves for the unknowns at the cuts between processes. Each has eliminated all others, and every process factorises the
 * sum of their Schur complements.
 */
final class CutSolver<A> implements Entries<double[]> {
    private final Communicator communicator;
    private final Numbers<A> numbers;
    private final int parts;
    private final Simd simd;
    private final Workers workers;
    private final double mostGrowth;

    /** Each local unknown's number at the cuts, or -1. Pivots that a process has delayed to the end follow those. */
    private final int[] numberOf;

    private final int sharedCount;
    private final int owned;
    private @Nullable Solver solver;

    /** The unknowns of each process's block, and where its entries begin among those of all. */
    private int[][] unknownsOf = {};

    private int[] starts = {};
    private double[] entries = {};

    private record Solver(Multifrontal<double[]> factors, double[] b, double[] x) {}

    /** Collective. */
    CutSolver(SlabLevel level, boolean[] shared, int blocks, Numbers<A> numbers, int parts, double mostGrowth) {
        this.numbers = numbers;
        this.parts = parts;
        this.mostGrowth = mostGrowth;
        simd = level.resources().simd();
        workers = level.vectors().workers();
        communicator = level.vectors().communicator();
        int[] own = IntStream.range(0, level.space().ownedSize())
                .filter(dof -> shared[dof])
                .toArray();
        long[] firsts = communicator.starts(own.length);
        double[] spatial = new double[shared.length];
        for (int i = 0; i < own.length; i++) {
            spatial[own[i]] = (double) firsts[communicator.rank()] + i;
        }
        level.space().distribution().updateGhosts(spatial);
        numberOf = new int[shared.length * blocks];
        Arrays.setAll(numberOf, i -> shared[i / blocks] ? ((int) spatial[i / blocks]) * blocks + i % blocks : -1);
        sharedCount = (int) firsts[communicator.size()] * blocks;
        owned = level.space().ownedSize() * blocks;
    }

    /** Returns the smallest pivot. Collective. */
    double factorize(FrontFactor<A> remainder) {
        int border = remainder.front.border();
        long[] delayed = communicator.starts(remainder.rest - border);
        int firstDelayed = sharedCount + (int) delayed[communicator.rank()] - border;
        double[] own = new double[remainder.rest];
        Arrays.setAll(own, i -> i < border ? numberOf[remainder.rows[i]] : firstDelayed + i);
        long[] firsts = communicator.starts(own.length);
        int[] all = Arrays.stream(communicator.concatenate(own))
                .mapToInt(number -> (int) number)
                .toArray();
        unknownsOf = new int[communicator.size()][];
        Arrays.setAll(unknownsOf, rank -> Arrays.copyOfRange(all, (int) firsts[rank], (int) firsts[rank + 1]));
        starts = new int[unknownsOf.length];
        Arrays.setAll(
                starts,
                rank -> rank == 0
                        ? 0
                        : starts[rank - 1] + parts * unknownsOf[rank - 1].length * unknownsOf[rank - 1].length);
        double[] block = new double[own.length * own.length * parts];
        Arrays.setAll(block, i -> numbers.get(remainder.stack.values, remainder.schurAt + i));
        entries = communicator.concatenate(block);
        int count = sharedCount + (int) delayed[communicator.size()];
        boolean[] last = new boolean[count];
        Arrays.fill(last, sharedCount, count, true);
        Dissection ranks = Dissection.ofRow(unknownsOf.length);
        Front[] fronts = ElementTree.fronts(ranks, unknownsOf, ranks.position(), last, new boolean[count]);
        solver = new Solver(
                new Multifrontal<>(fronts, count, Numbers.DOUBLE, parts, simd, workers),
                new double[count * parts],
                new double[count * parts]);
        double least = solver.factors.factorize(this);
        solver.factors.releaseWorkspace();
        entries = new double[0];
        return least;
    }

    @Override
    public void addTo(FrontalMatrix<double[]> front, IntArrayList ranks) {
        for (int rank : ranks) {
            int at = starts[rank];
            for (int column : unknownsOf[rank]) {
                for (int part = 0; part < parts; part++) {
                    for (int row : unknownsOf[rank]) {
                        front.values[front.columnPlace[column] + part * front.stride + front.rowPlace[row]] +=
                                entries[at++];
                    }
                }
            }
        }
    }

    @Override
    public double mostGrowth() {
        return mostGrowth;
    }

    /** Sets the remainder's unknowns in {@code x}, and clears what the forward pass has {@code added} to its equations. Collective. */
    void solve(FrontFactor<A> remainder, double[] b, double[] added, double[] x) {
        Solver cuts = Objects.requireNonNull(solver);
        int[] places = unknownsOf[communicator.rank()];
        Arrays.fill(cuts.b, 0);
        for (int unknown = 0; unknown < owned; unknown++) {
            for (int part = 0; numberOf[unknown] >= 0 && part < parts; part++) {
                cuts.b[numberOf[unknown] * parts + part] = b[unknown * parts + part];
            }
        }
        for (int i = 0; i < places.length * parts; i++) {
            int at = remainder.rows[i / parts] * parts + i % parts;
            cuts.b[places[i / parts] * parts + i % parts] += (places[i / parts] < sharedCount ? 0 : b[at]) + added[at];
            added[at] = 0;
        }
        communicator.sum(cuts.b, cuts.b.length);
        cuts.factors.forward(cuts.b, cuts.x);
        cuts.factors.backward();
        for (int unknown = 0; unknown < numberOf.length; unknown++) {
            for (int part = 0; numberOf[unknown] >= 0 && part < parts; part++) {
                x[unknown * parts + part] = cuts.x[numberOf[unknown] * parts + part];
            }
        }
        for (int i = remainder.front.border() * parts; i < places.length * parts; i++) {
            x[remainder.columns[i / parts] * parts + i % parts] = cuts.x[places[i / parts] * parts + i % parts];
        }
    }
}
