package org.rheoslab.flow.problem;

/** A vector that depends on place and time. Several threads call it at once, so it must keep no changing state. */
@FunctionalInterface
public interface VectorField {
    /** The field that is zero everywhere, in any dimension. */
    VectorField ZERO = ZeroField.INSTANCE;

    /** Returns the field with the same components everywhere; give one for each direction. */
    static VectorField constant(double... components) {
        return new ConstantField(components);
    }

    /** Writes the field's components into {@code value}, and leaves {@code point} as it is. */
    void evaluate(double[] point, double time, double[] value);
}
