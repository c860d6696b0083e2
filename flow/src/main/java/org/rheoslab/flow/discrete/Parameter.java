package org.rheoslab.flow.discrete;

import java.util.Arrays;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.fem.matrixfree.Point;

/**
 * The numbers that kernels get at run time.
 *
 * <p>With the switches off and the data on, the Jacobian's kernel is the Picard operator less the data, and applying it
 * to the state itself gives the residual. So each term is written once.
 */
enum Parameter {
    DENSITY(0),
    /** 1 to differentiate the advecting velocity. */
    CONVECTION_SWITCH(1),
    /** 1 to differentiate the weights of the CIP, inflow and slip terms. */
    WEIGHT_SWITCH(2),
    /** 1 to include boundary data and forces. */
    DATA_SWITCH(3);

    private static final int MOST_NODES = 4;
    private static final int SCALES = values().length;
    private static final int MASS = SCALES + MOST_NODES;

    private final int place;

    Parameter(int place) {
        this.place = place;
    }

    Lane at(Point point) {
        return point.parameter(Index.of(place));
    }

    void set(double[] parameters, double value) {
        parameters[place] = value;
    }

    /** Returns the factor on the whole equation at the point's time node: its entry of {@code M_t}. */
    static Lane scale(Point point) {
        return point.parameter(point.timeNode().plus(SCALES));
    }

    /** Returns the factor on the velocity at another time node: an entry of {@code rho M_t^-1 K_t}. */
    static Lane mass(Point point, int otherNode) {
        return point.parameter(point.timeNode().times(MOST_NODES).plus(MASS + otherNode));
    }

    /** Returns parameters for purely spatial terms: all scales are 1, and the rest but the density 0. */
    static double[] spatial(double density) {
        double[] parameters = new double[MASS + MOST_NODES * MOST_NODES];
        DENSITY.set(parameters, density);
        Arrays.fill(parameters, SCALES, MASS, 1);
        return parameters;
    }

    /** Sets the factors in time of {@code inertia (x) M + diag(scales) (x) A}. */
    static void setTime(double[] parameters, double[] scales, double[][] inertia) {
        for (int i = 0; i < scales.length; i++) {
            parameters[SCALES + i] = scales[i];
            for (int j = 0; j < scales.length; j++) {
                parameters[MASS + i * MOST_NODES + j] = inertia[i][j] / scales[i];
            }
        }
    }
}
