package org.rheoslab.flow.problem;

import java.util.Arrays;

/** A class of its own, so that a problem can check the number of components against its mesh. */
final class ConstantField implements VectorField {
    private final double[] components;

    ConstantField(double[] components) {
        this.components = components.clone();
    }

    double[] components() {
        return components;
    }

    @Override
    public void evaluate(double[] point, double time, double[] value) {
        System.arraycopy(components, 0, value, 0, components.length);
    }

    @Override
    public String toString() {
        return Arrays.toString(components);
    }
}
