package org.rheoslab.flow.discrete;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.space.Space;

/**
 * The mean of the pressures that the outlets are given, from which the equations count all pressures. Only differences
 * drive a flow, and a level far above them would swamp the tolerances and the quadrature's error on curved cells.
 */
final class PressureDatum {
    private final VectorSpace vectors;
    private final int[] dofs;
    private final double[] constant;
    private final BoundaryIntegral meanOnOutlets;
    private final double[] levels;

    private double[] scratch = new double[0];
    private boolean vectorsAreRelative;

    PressureDatum(Space space, VectorSpace vectors, int[] outletIds) {
        this.vectors = vectors;
        double[] one = space.constantPressure();
        dofs = IntStream.range(0, space.size()).filter(space::isPressure).toArray();
        constant = IntStream.of(dofs).mapToDouble(dof -> one[dof]).toArray();
        meanOnOutlets = BoundaryIntegral.meanPressure(space, outletIds);
        levels = new double[vectors.size() / space.size()];
    }

    /** Returns the datum at each time node. */
    double[] levels() {
        return levels;
    }

    /** Takes the datum from the outlets' pressures, by time node and point, and the points' shares of the area. */
    void set(double[][] pressures, double[] areas) {
        Communicator communicator = vectors.communicator();
        double area = communicator.sum(Arrays.stream(areas).sum());
        for (int node = 0; node < levels.length; node++) {
            double[] given = pressures[node];
            // Counted from one of the values, the mean of equal ones is exact.
            double highest = communicator.max(Arrays.stream(given).max().orElse(Double.NEGATIVE_INFINITY));
            double excess = IntStream.range(0, areas.length)
                    .mapToDouble(i -> areas[i] * (given[i] - highest))
                    .sum();
            levels[node] = highest + communicator.sum(excess) / area;
        }
    }

    /** Returns a slab vector with its pressures counted from the datum: itself, or a copy that the next call reuses. */
    double[] relative(double[] u) {
        if (vectorsAreRelative || Arrays.stream(levels).allMatch(level -> level == 0)) {
            return u;
        }
        if (scratch.length == 0) {
            scratch = vectors.newVector();
        }
        vectors.copy(u, scratch);
        shift(scratch, -1, levels);
        return scratch;
    }

    /** Runs a solve during which the given vectors, and all that the equations are shown, count from the datum. */
    <T> T counting(Supplier<T> solve, double[]... slabVectors) {
        if (vectorsAreRelative) {
            return solve.get();
        }
        Arrays.stream(slabVectors).forEach(u -> shift(u, -1, levels));
        vectorsAreRelative = true;
        try {
            return solve.get();
        } finally {
            vectorsAreRelative = false;
            Arrays.stream(slabVectors).forEach(u -> shift(u, 1, levels));
        }
    }

    /**
     * Brings the pressure of a first guess to the level of the outlets, if it misses that by more than its own
     * variation. A smaller gap may be right, since the outlets bear viscous stress too.
     */
    void level(double[] u) {
        double[] means = meanOnOutlets.of(u);
        double[] gaps = new double[levels.length];
        for (int node = 0; node < levels.length; node++) {
            double variation = 0;
            for (int i = 0; i < dofs.length && dofs[i] * levels.length < vectors.owned(); i++) {
                variation =
                        Math.max(variation, Math.abs(u[dofs[i] * levels.length + node] - means[node] * constant[i]));
            }
            double gap = (vectorsAreRelative ? 0 : levels[node]) - means[node];
            gaps[node] = Math.abs(gap) > vectors.communicator().max(variation) ? gap : 0;
        }
        shift(u, 1, gaps);
    }

    private void shift(double[] u, double sign, double[] amounts) {
        for (int node = 0; node < amounts.length; node++) {
            for (int i = 0; amounts[node] != 0 && i < dofs.length; i++) {
                u[dofs[i] * amounts.length + node] += sign * amounts[node] * constant[i];
            }
        }
    }
}
