package org.rheoslab.multigrid.internal;

import java.util.ArrayList;
import java.util.List;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.simd.Precision;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.BatchIndices;
import org.rheoslab.fem.matrixfree.BatchLoop;
import org.rheoslab.fem.matrixfree.BatchTerm;
import org.rheoslab.fem.matrixfree.LaneProduct;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Workspace;
import org.rheoslab.multigrid.level.KroneckerSum;

/** The operator of a coarse level, applied from its local matrices. */
public final class StoredOperator implements LinearOperator {
    private final int size;
    private final BatchLoop loop;
    private final List<Summand> summands = new ArrayList<>();

    /** Takes a sum of {@link StoredMatrices}. */
    public StoredOperator(KroneckerSum matrix, VectorSpace vectors, Simd simd) {
        size = vectors.size();
        loop = new BatchLoop(vectors);
        for (int term = 0; term < matrix.termCount(); term++) {
            double[][] time = matrix.time(term);
            matrix.space(term).forEach(set -> summands.add(new Summand(time, set, simd)));
        }
        readTimeFactors();
    }

    /** Takes over the time factors as they are now. */
    public void readTimeFactors() {
        summands.forEach(summand -> summand.mixing.set(summand.time));
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void apply(double[] x, double[] y) {
        loop.set(summands, x, y);
    }

    private static final class Summand implements BatchTerm {
        private final double[][] time;
        private final LocalMatrices set;
        private final BatchIndices<double[]> indices;
        private final LaneProduct product;
        private final TimeMixing<double[]> mixing;
        private final int[] entries;
        private final int batches;
        private final int componentLength;
        private final int length;

        Summand(double[][] time, LocalMatrices set, Simd simd) {
            this.time = time;
            this.set = set;
            int components =
                    set.isPerComponent() ? set.support().space().element().components() : 1;
            int vectors = components * time.length;
            indices = BatchIndices.of(set.support(), 0, set.size(), simd.lanes(), time.length, vectors);
            product = LaneProduct.of(simd, set.size(), set.size(), vectors);
            mixing = new TimeMixing<>(simd, Precision.DOUBLE, time.length);
            entries = new int[] {set.size()};
            batches = BatchIndices.batchCount(set.support().count(), simd.lanes());
            componentLength = time.length * set.size() * simd.lanes();
            length = components * componentLength;
        }

        @Override
        public int batchCount() {
            return batches;
        }

        @Override
        public int highestEntry(int batch) {
            return indices.highestEntry(batch);
        }

        @Override
        public void add(int batch, double[] x, Workspace workspace) {
            int results = Simd.ORIGIN + length;
            double[] scratch = workspace.scratch(results + length);
            indices.gather(batch, x, scratch, Simd.ORIGIN);
            product.multiply(set.matrices(batch, workspace, scratch), 0, scratch, Simd.ORIGIN, results);
            for (int at = results; at < results + length; at += componentLength) {
                mixing.apply(scratch, at, entries);
            }
            indices.scatterAdd(batch, scratch, results, workspace);
        }
    }
}
