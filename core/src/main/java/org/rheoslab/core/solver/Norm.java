package org.rheoslab.core.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Require;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.internal.Sums;

/**
 * The norm {@code sqrt(r^T W r)} of a symmetric positive definite weight {@code W}. The weight may change between
 * solves but not during one. A norm holds work space, so one thread at a time may use it.
 */
public final class Norm {
    /** Entries taken at a time, few enough to stay in the first cache level while other vectors stream past. */
    static final int BLOCK = 1024;

    private final VectorSpace space;
    private final double @Nullable [] diagonal;
    private final @Nullable LinearOperator general;
    private final double[] weighted;
    private final double[][] blockByPart;
    private final double[][] sumsByPart;
    private final double[][] single = new double[1][];
    private final double[] square = new double[1];

    private Norm(VectorSpace space, double @Nullable [] diagonal, @Nullable LinearOperator general) {
        this.space = space;
        this.diagonal = diagonal;
        this.general = general;
        weighted = new double[general == null ? 0 : space.size()];
        blockByPart = new double[space.workers().count()][diagonal == null ? 0 : BLOCK];
        sumsByPart = new double[space.workers().count()][0];
    }

    /** Returns the norm with {@code W = I}. */
    public static Norm euclidean(VectorSpace space) {
        return new Norm(space, null, null);
    }

    /** Returns the norm of a weight. A {@link DiagonalOperator}, which scales rows, costs no pass of its own. */
    public static Norm weighted(VectorSpace space, LinearOperator weight) {
        Require.inRange("the size of the weight", weight.size(), space.size(), space.size());
        return weight instanceof DiagonalOperator rows
                ? new Norm(space, rows.entries(), null)
                : new Norm(space, null, weight);
    }

    /** Returns the space whose vectors this norm measures. */
    public VectorSpace space() {
        return space;
    }

    /** Returns {@code sqrt(r^T W r)} over all processes. */
    public double of(double[] r) {
        single[0] = Require.length("the vector", r, space.size());
        localProducts(r, single, 1, square);
        return Math.sqrt(space.communicator().sum(square[0]));
    }

    @Override
    public String toString() {
        return diagonal == null && general == null ? "Euclidean norm" : "weighted norm";
    }

    /** Sets {@code products[j]} to this process's share of {@code others[j]^T W x}, reading each vector once. */
    void localProducts(double[] x, double[][] others, int count, double[] products) {
        if (general != null) {
            general.apply(x, weighted);
        }
        double[] source = general == null ? x : weighted;
        space.workers().forRanges(space.owned(), (part, from, to) -> {
            if (sumsByPart[part].length < count) {
                sumsByPart[part] = new double[2 * count];
            }
            Arrays.fill(sumsByPart[part], 0);
            for (int start = from; start < to; start += Math.min(BLOCK, to - start)) {
                addBlock(part, source, others, count, start, Math.min(BLOCK, to - start));
            }
        });
        Arrays.fill(products, 0, count, 0);
        for (double[] sums : sumsByPart) {
            for (int j = 0; j < count; j++) {
                products[j] += sums[j];
            }
        }
    }

    private void addBlock(int part, double[] x, double[][] others, int count, int start, int length) {
        double[] block = x;
        int blockStart = start;
        if (diagonal != null) {
            block = blockByPart[part];
            blockStart = 0;
            for (int i = 0; i < length; i++) {
                block[i] = diagonal[start + i] * x[start + i];
            }
        }
        for (int j = 0; j < count; j++) {
            sumsByPart[part][j] += Sums.dot(block, blockStart, others[j], start, length);
        }
    }
}
