package org.rheoslab.fem.mesh;

/** A function from a point in space to some numbers. */
@FunctionalInterface
public interface PointFunction {
    /** Writes the value at {@code x} to {@code out}, and keeps neither array. */
    void evaluate(double[] x, double[] out);
}
