package org.rheoslab.fem.vtk;

import org.rheoslab.core.Require;
import org.rheoslab.fem.space.PointEvaluator;

/**
 * A field to write, sampled cell by cell, so it may jump between cells.
 *
 * @param name any text
 * @param components the number of values at a point; two are written as a vector in space with a zero third component
 * @param sampler gives the values
 */
public record PointField(String name, int components, Sampler sampler) {
    /** Checks the number of components. */
    public PointField {
        Require.inRange("components", components, 1, 64);
    }

    int writtenComponents() {
        return components == 2 ? 3 : components;
    }

    /** Gives a field's values. */
    @FunctionalInterface
    public interface Sampler {
        /** Writes the components at the point where the evaluator stands. */
        void sample(PointEvaluator at, double[] out);
    }
}
