package org.rheoslab.fem.form;

/** Data that depend on place and time. Several threads call it at once, so it must keep no changing state. */
@FunctionalInterface
public interface GivenField {
    /** Writes the components into {@code value}, and leaves {@code point} as it is. */
    void evaluate(double[] point, double time, double[] value);
}
