package org.rheoslab.benchmarks;

/**
 * The traffic and arithmetic of the volume Jacobian for one Q2/P1disc cell with DG(1), counted from the layout of {@code
 * fem.matrixfree} and from the formula in {@code flow.discrete.InteriorTerms}. A multiply-add is two flops. Products
 * with 0 or 1, and both halves of the convective flux, count although the kernels leave them out.
 */
record CellCost(int d) {
    private static final int NODES_PER_AXIS = 3;
    private static final int TIME_NODES = 2;

    /** Returns the bytes that pass to or from memory, if the caches catch all that neighbouring cells share. */
    int bytes() {
        int state = TIME_NODES * (1 + 2 * symmetricEntries() + d);
        int geometry = 1 + d * d;
        int unknowns = TIME_NODES * (d * power(NODES_PER_AXIS - 1) + pressures());
        // The argument is read; the result is read and written.
        int doubles = points() * (state + geometry + pressures()) + 3 * unknowns;
        return doubles * Double.BYTES + (points() + pressures()) * Integer.BYTES;
    }

    int flops() {
        int sweep = points() * (2 * NODES_PER_AXIS - 1);
        // Values and derivatives along each axis, there and back, and the sum into the result.
        int velocity = d * (4 * d * sweep + points());
        int pressure = 4 * points() * pressures();
        return TIME_NODES * (velocity + pressure + points() * flopsAtPoint());
    }

    private int flopsAtPoint() {
        int mapping = d * d * (2 * d - 1);
        int strain = 2 * (symmetricEntries() - d);
        int tangent = 9 * symmetricEntries();
        int convection = 2 * d + 4 * d * d;
        int inertia = d * (2 * TIME_NODES - 1);
        int pressureAndDivergence = 2 * d;
        int weighting = d * d + d + 2;
        return 2 * mapping + strain + tangent + convection + inertia + pressureAndDivergence + weighting;
    }

    private int points() {
        return power(NODES_PER_AXIS);
    }

    private int pressures() {
        return d + 1;
    }

    private int symmetricEntries() {
        return d * (d + 1) / 2;
    }

    private int power(int base) {
        return (int) Math.pow(base, d);
    }
}
