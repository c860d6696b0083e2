package org.rheoslab.multigrid.internal;

import java.util.Arrays;
import org.rheoslab.fem.matrixfree.BatchIndices;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.matrixfree.Workspace;

/** The local matrices of a coarse level, kept in memory. */
public final class StoredMatrices implements LocalMatrices {
    private final Support support;
    private final boolean perComponent;
    private final boolean vanishes;
    private final int lanes;
    private final double[][] batches;

    /** Creates zero matrices; {@code vanishes} is their {@link #vanishesOnSmoothFields}. */
    public StoredMatrices(Support support, boolean perComponent, boolean vanishes, int lanes) {
        this.vanishes = vanishes;
        this.support = support;
        this.perComponent = perComponent;
        this.lanes = lanes;
        batches = new double[BatchIndices.batchCount(support.count(), lanes)][size() * size() * lanes];
    }

    @Override
    public Support support() {
        return support;
    }

    @Override
    public boolean isPerComponent() {
        return perComponent;
    }

    @Override
    public boolean vanishesOnSmoothFields() {
        return vanishes;
    }

    @Override
    public double[] matrices(int batch, Workspace workspace, double[] room) {
        return batches[batch];
    }

    /** Returns the number of batches. */
    public int batchCount() {
        return batches.length;
    }

    /** Sets a range of batches to zero. */
    public void clear(int firstBatch, int endBatch) {
        for (int batch = firstBatch; batch < endBatch; batch++) {
            Arrays.fill(batches[batch], 0);
        }
    }

    /** Adds a matrix, given by rows, to an item's. */
    public void add(int item, double[] matrix) {
        add(item, 1, matrix, size(), 1);
    }

    /** Adds a multiple of the matrix whose entry {@code (i, j)} is at {@code i rowStep + j columnStep} to an item's. */
    public void add(int item, double factor, double[] matrix, int rowStep, int columnStep) {
        double[] batch = batches[item / lanes];
        int size = size();
        for (int i = 0; i < size; i++) {
            for (int j = 0, at = i * size * lanes + item % lanes; j < size; j++, at += lanes) {
                batch[at] += factor * matrix[i * rowStep + j * columnStep];
            }
        }
    }
}
