package org.rheoslab.multigrid.level;

import java.util.Arrays;
import java.util.List;
import org.rheoslab.core.Require;
import org.rheoslab.fem.matrixfree.LocalMatrices;

/**
 * A matrix {@code sum_i T_i (x) S_i}, with each {@code T_i} square over the time nodes and each {@code S_i} a sum of local
 * matrices. The factors are shared, not copied, and are read anew at each rebuild.
 */
public final class KroneckerSum {
    private final List<double[][]> times;
    private final List<List<LocalMatrices>> spaces;

    /** Creates the sum from each term's factor in time and the summands of its factor in space. */
    public KroneckerSum(List<double[][]> times, List<List<LocalMatrices>> spaces) {
        this.times = List.copyOf(times);
        this.spaces = spaces.stream().map(List::copyOf).toList();
        Require.atLeast("the number of terms", times.size(), 1);
        Require.inRange("the number of spatial factors", spaces.size(), times.size(), times.size());
        for (double[][] time : times) {
            Require.inRange("the number of rows of a time factor", time.length, timeNodes(), timeNodes());
            Arrays.stream(time).forEach(row -> Require.length("a row of a time factor", row, timeNodes()));
        }
    }

    /** Returns the number of terms. */
    public int termCount() {
        return times.size();
    }

    /** Returns the number of rows of each {@code T_i}. */
    public int timeNodes() {
        return times.get(0).length;
    }

    /** Returns {@code T_i}. */
    public double[][] time(int term) {
        return times.get(term);
    }

    /** Returns the summands of {@code S_i}. */
    public List<LocalMatrices> space(int term) {
        return spaces.get(term);
    }

    /** Returns the summands of all {@code S_i}. */
    public List<LocalMatrices> sets() {
        return spaces.stream().flatMap(List::stream).toList();
    }

    @Override
    public String toString() {
        return "KroneckerSum[terms=" + termCount() + ", timeNodes=" + timeNodes() + "]";
    }
}
