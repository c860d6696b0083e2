package org.rheoslab.flow.problem;

import java.util.function.DoubleUnaryOperator;

/** The field that has one value, and prints as that. */
record ConstantScalar(double value) implements ScalarField, DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double time) {
        return value;
    }

    @Override
    public double evaluate(double[] point, double time) {
        return value;
    }

    @Override
    public String toString() {
        return Double.toString(value);
    }
}
