package org.rheoslab.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.rheoslab.core.Timers;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.internal.StoredMatrices;
import org.rheoslab.multigrid.internal.StoredOperator;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.Resources;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.policy.MemoryBudget;

/** Slab matrices with random, diagonally dominant local matrices on cells and interior faces. The left side is fixed. */
public final class RandomMatrices {
    public static final Simd SIMD = Simd.plain();

    private final Random random = new Random(1);

    /** Two terms split into real and complex modes; three stay one system over all time nodes. */
    public SlabMatrix matrix(Space space, int nodes, int termCount, Workers workers) {
        List<KroneckerTerm> terms = new ArrayList<>();
        for (int term = 0; term < termCount; term++) {
            double[][] time = new double[nodes][nodes];
            for (int i = 0; i < nodes * nodes; i++) {
                time[i / nodes][i % nodes] = (i / nodes == i % nodes ? 1 : 0) + (term == 0 ? i / nodes - i % nodes : 0);
            }
            terms.add(new KroneckerTerm(
                    time,
                    List.of(local(Support.cells(space), term == 0), local(Support.interiorFaces(space), term != 1))));
        }
        return matrix(space, terms, workers);
    }

    public static SlabMatrix matrix(Space space, List<KroneckerTerm> terms, Workers workers) {
        KroneckerSum sum = new KroneckerSum(
                terms.stream().map(KroneckerTerm::time).toList(),
                terms.stream().map(KroneckerTerm::space).toList());
        VectorSpace vectors = new VectorSpace(space.distribution(), workers).interleaved(sum.timeNodes());
        return new SlabMatrix(
                space, new StoredOperator(sum, vectors, SIMD), terms, terms, id -> id == 0, id -> id == 0, false);
    }

    public static VectorSpace vectors(SlabMatrix matrix, Workers workers) {
        return new VectorSpace(matrix.space().distribution(), workers)
                .interleaved(matrix.exactTerms().get(0).time().length);
    }

    public static SlabLevel level(SlabMatrix matrix, Workers workers) {
        return matrix.toLevel(
                Surrogate.NONE, vectors(matrix, workers), new Resources(SIMD, new Timers(), MemoryBudget.ofHeap()));
    }

    /** Returns a random vector that is zero where the level is fixed. */
    public double[] vector(SlabLevel level) {
        double[] x = level.vectors().newVector();
        Arrays.setAll(x, i -> level.isFixed(i / level.timeNodes()) ? 0 : random.nextDouble(-1, 1));
        return x;
    }

    public LocalMatrices local(Support support, boolean perComponent) {
        StoredMatrices set = new StoredMatrices(support, perComponent, false, SIMD.lanes());
        int size = set.size();
        for (int item = 0; item < support.count(); item++) {
            double[] matrix = new double[size * size];
            Arrays.setAll(matrix, i -> random.nextDouble(-1, 1) + (i % (size + 1) == 0 ? size : 0));
            set.add(item, matrix);
        }
        return set;
    }
}
