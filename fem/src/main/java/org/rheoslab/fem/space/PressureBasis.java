package org.rheoslab.fem.space;

import java.util.function.ToDoubleFunction;

/** The pressure's shape functions in each cell. Safe for several threads. */
interface PressureBasis {
    /** Returns the number of shape functions of a cell. */
    int size();

    /** Writes the shape functions at the point of a cell with the given reference and physical coordinates. */
    void shapes(int cell, double[] ref, double[] position, double[] out);

    /** Returns the coefficient of one shape function in {@code p = 1}. */
    double constant(int shape);

    /** Writes a cell's coefficients of an approximation of a function, which is exact for those in the space. */
    void approximate(int cell, ToDoubleFunction<double[]> function, double[] out);
}
