package org.rheoslab.fem.matrixfree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rheoslab.fem.space.Constraints;

/** The entries of one batch that are sums over other unknowns, and the moves of such a batch. */
final class TiedEntries {
    private final int width;

    /** For each entry and lane, where its masters stand in a vector. */
    private final int[][] indices;

    private final double[][] weights;
    private final boolean[] tied;

    private TiedEntries(int[] dofs, Constraints constraints, int timeNodes, int width) {
        this.width = width;
        indices = new int[dofs.length][];
        weights = new double[dofs.length][];
        tied = new boolean[dofs.length];
        for (int i = 0; i < dofs.length; i++) {
            indices[i] = Arrays.stream(constraints.masters(dofs[i]))
                    .map(master -> master * timeNodes)
                    .toArray();
            weights[i] = constraints.weights(dofs[i]);
            tied[i] = constraints.isConstrained(dofs[i]);
        }
    }

    /** Returns null if none of the unknowns, one for each entry and lane, is constrained. */
    static @Nullable TiedEntries of(int[] dofs, Constraints constraints, int timeNodes, int width) {
        return Arrays.stream(dofs).anyMatch(constraints::isConstrained)
                ? new TiedEntries(dofs, constraints, timeNodes, width)
                : null;
    }

    int highestEntry() {
        return Arrays.stream(indices).flatMapToInt(Arrays::stream).max().orElse(0) + width - 1;
    }

    /** Overwrites the constrained entries of a batch that has been gathered. */
    void interpolate(double[] x, double[] values, int at) {
        for (int i = 0; i < tied.length; i++) {
            for (int value = 0; tied[i] && value < width; value++) {
                double sum = 0;
                for (int j = 0; j < indices[i].length; j++) {
                    sum += weights[i][j] * x[indices[i][j] + value];
                }
                values[at + value * tied.length + i] = sum;
            }
        }
    }

    /** Adds every entry of the batch to its masters. */
    void scatterAdd(double[] values, int at, Workspace workspace) {
        for (int i = 0; i < tied.length; i++) {
            for (int j = 0; j < indices[i].length; j++) {
                for (int value = 0; value < width; value++) {
                    workspace.add(indices[i][j] + value, weights[i][j] * values[at + value * tied.length + i]);
                }
            }
        }
    }
}
