package org.rheoslab.flow.problem;

/** A number that depends on place and time. Several threads call it at once, so it must keep no changing state. */
@FunctionalInterface
public interface ScalarField {
    /** The field that is zero everywhere. */
    ScalarField ZERO = constant(0);

    /** Returns the field with the same value everywhere. */
    static ScalarField constant(double value) {
        return new ConstantScalar(value);
    }

    /** Returns the field's value, and leaves {@code point} as it is. */
    double evaluate(double[] point, double time);
}
