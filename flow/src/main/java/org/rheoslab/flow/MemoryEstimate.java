package org.rheoslab.flow;

import java.util.Locale;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.flow.discrete.Discretization;

/** How much heap a simulation needs, from counts alone, so that a mesh can be judged before it is refined. */
public final class MemoryEstimate {
    private static final double MEGABYTE = 1 << 20;

    // Fitted to the live heap during large solves with Q2 and DG(1), in 2D and 3D.
    private static final double BYTES_PER_MATRIX_ENTRY = 5;
    private static final double BYTES_PER_MATRIX_ENTRY_AND_NODE = 2;
    private static final double BYTES_PER_UNKNOWN_AND_NODE = 320;

    private MemoryEstimate() {}

    /** Returns the estimate. It grows with the square of a smoother patch's unknowns, and with the number of time nodes. */
    public static double bytes(int dimension, double cells, Discretization discretization, Schedule schedule) {
        Require.inRange("dimension", dimension, 2, 3);
        double unknowns = patchUnknowns(dimension, discretization);
        double timeNodes = schedule.isSteady() ? 1 : discretization.timeDegree() + 1;
        double perEntry = BYTES_PER_MATRIX_ENTRY + BYTES_PER_MATRIX_ENTRY_AND_NODE * timeNodes;
        return cells * unknowns * (unknowns * perEntry + BYTES_PER_UNKNOWN_AND_NODE * timeNodes);
    }

    /**
     * Checks the estimate for an equal share among the {@linkplain Communicator#world world}'s processes against the
     * limit of this JVM's heap.
     *
     * @throws InvalidInputException with both figures, if the problem does not fit
     */
    public static void require(int dimension, double cells, Discretization discretization, Schedule schedule) {
        require(dimension, cells, Communicator.world().size(), discretization, schedule);
    }

    static void require(int dimension, double cells, int ranks, Discretization discretization, Schedule schedule) {
        double needed = bytes(dimension, cells / ranks, discretization, schedule);
        long limit = Runtime.getRuntime().maxMemory();
        if (!(needed <= limit)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "a flow on %,.0f cells needs about %,.0f MB of memory%s and Java has %,.0f MB;"
                            + " use a coarser mesh or lower degrees, or raise -Xmx",
                    cells,
                    Math.ceil(needed / MEGABYTE),
                    ranks == 1 ? "" : " on each of " + ranks + " ranks",
                    limit / MEGABYTE));
        }
    }

    /** A continuous pressure needs patches of all cells round a vertex; otherwise a patch is one cell. */
    private static double patchUnknowns(int dimension, Discretization discretization) {
        int degree = discretization.spaceDegree();
        return discretization.pressure() == Discretization.Pressure.TAYLOR_HOOD
                ? dimension * Math.pow(2 * degree + 1, dimension)
                : dimension * Math.pow(degree + 1, dimension)
                        + CombinatoricsUtils.binomialCoefficientDouble(degree - 1 + dimension, dimension);
    }
}
