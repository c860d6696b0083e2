package org.rheoslab.fem.form;

import java.util.Arrays;
import org.rheoslab.core.Require;

/**
 * How time enters a step. The equations at node {@code i} are {@code scales[i]} times the form at {@code times[i]}, in
 * which {@link FormPoint#rate} is {@code sum_j derivative[i][j] (u_j - previous) / scales[i]}.
 *
 * @param times the time of each node
 * @param scales the diagonal of the mass matrix in time, {@code M_t}
 * @param derivative the matrix of the time derivative, {@code K_t}
 */
public record TimeNodes(double[] times, double[] scales, double[][] derivative) {
    /** Checks the sizes. */
    public TimeNodes {
        Require.length("scales", scales, times.length);
        Require.inRange("the rows of the derivative", derivative.length, times.length, times.length);
        for (int node = 0; node < times.length; node++) {
            Require.positive("a scale", scales[node]);
            Require.length("a row of the derivative", derivative[node], times.length);
        }
    }

    /** Returns the one node of a steady problem, at time 0. */
    public static TimeNodes steady() {
        return new TimeNodes(new double[] {0}, new double[] {1}, new double[][] {{0}});
    }

    /** Returns {@code 1 / tau} for a step of length {@code tau}, and 0 for a steady problem. */
    public double inverseLength() {
        return Arrays.stream(derivative).flatMapToDouble(Arrays::stream).sum()
                / Arrays.stream(scales).sum();
    }

    /** Returns the number of nodes. */
    public int count() {
        return times.length;
    }

    @Override
    public String toString() {
        return "TimeNodes[times=" + Arrays.toString(times) + ", scales=" + Arrays.toString(scales) + "]";
    }
}
