package org.rheoslab.flow;

import java.util.Locale;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.flow.discrete.Discretization;

/** How much heap a simulation needs, from counts alone, so that a mesh can be judged before it is refined. */
public final class MemoryEstimate {
    private static final double MEGABYTE = 1 << 20;

    /** For Q2/P1disc and DG(1), in 2D and in 3D. */
    private static final double[] BYTES_PER_CELL = {12e3, 130e3};

    private MemoryEstimate() {}

    /** Returns the estimate. It grows with the square of a cell's unknowns, and with the number of time nodes. */
    public static double bytes(int dimension, double cells, Discretization discretization, Schedule schedule) {
        Require.inRange("dimension", dimension, 2, 3);
        double unknowns = cellUnknowns(dimension, discretization) / cellUnknowns(dimension, Discretization.defaults());
        double timeNodes = schedule.isSteady() ? 1 : discretization.timeDegree() + 1;
        return cells * BYTES_PER_CELL[dimension - 2] * unknowns * unknowns * timeNodes / 2;
    }

    /**
     * Checks the estimate against the limit of this JVM's heap.
     *
     * @throws InvalidInputException with both figures, if the problem does not fit
     */
    public static void require(int dimension, double cells, Discretization discretization, Schedule schedule) {
        double needed = bytes(dimension, cells, discretization, schedule);
        long limit = Runtime.getRuntime().maxMemory();
        if (!(needed <= limit)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "a flow on %,.0f cells needs about %,.0f MB of memory and Java has %,.0f MB;"
                            + " use a coarser mesh or lower degrees, or raise -Xmx",
                    cells,
                    Math.ceil(needed / MEGABYTE),
                    limit / MEGABYTE));
        }
    }

    private static double cellUnknowns(int dimension, Discretization discretization) {
        int degree = discretization.spaceDegree();
        double pressures = discretization.pressure() == Discretization.Pressure.TAYLOR_HOOD
                ? Math.pow(degree, dimension)
                : CombinatoricsUtils.binomialCoefficientDouble(degree - 1 + dimension, dimension);
        return dimension * Math.pow(degree + 1, dimension) + pressures;
    }
}
