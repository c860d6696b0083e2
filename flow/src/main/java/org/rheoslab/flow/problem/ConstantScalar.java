package org.rheoslab.flow.problem;

/** The field that has one value, and prints as that. */
record ConstantScalar(double value) implements ScalarField {
    @Override
    public double evaluate(double[] point, double time) {
        return value;
    }

    @Override
    public String toString() {
        return Double.toString(value);
    }
}
