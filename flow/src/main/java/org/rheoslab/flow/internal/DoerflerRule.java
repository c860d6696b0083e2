package org.rheoslab.flow.internal;

import java.util.Arrays;

/** Finds the fewest cells whose errors make up a fraction of the sum of all. */
public final class DoerflerRule {
    /** Mirror images differ by the solver's tolerance, and by other amounts on other numbers of processes. */
    private static final double TIE = 1e-3;

    private DoerflerRule() {}

    /** Returns the least error among those cells, of which it takes at most so many; infinity if it takes none. */
    public static double leastMarked(double[] errors, double fraction, double mostCells) {
        double[] sorted = Arrays.stream(errors).sorted().toArray();
        double missing = fraction * Arrays.stream(sorted).sum();
        double least = Double.POSITIVE_INFINITY;
        for (int marked = 0; missing > 0 && marked < Math.min(mostCells, sorted.length); marked++) {
            least = sorted[sorted.length - 1 - marked];
            missing -= least;
        }
        return least;
    }

    /** Returns whether an error reaches the least marked one, or ties with it. */
    public static boolean reaches(double error, double least) {
        return error > (1 - TIE) * least;
    }
}
