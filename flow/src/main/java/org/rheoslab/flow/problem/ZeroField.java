package org.rheoslab.flow.problem;

import java.util.Arrays;

/** The vector that is zero in any dimension, and prints as that. */
enum ZeroField implements VectorField {
    INSTANCE;

    @Override
    public void evaluate(double[] point, double time, double[] value) {
        Arrays.fill(value, 0);
    }

    @Override
    public String toString() {
        return "0";
    }
}
