package org.rheoslab.benchmarks.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.rheoslab.examples.VolumeJacobian;

/** The operator that {@code rheoslab bench operator} times. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up
public class VolumeOperator extends Timed {
    @Param({"2", "3"})
    int dimension;

    @Param("32")
    int cells;

    private VolumeJacobian jacobian;

    /** Builds the operator. */
    @Setup
    public void setUp() {
        jacobian = new VolumeJacobian(dimension, cells);
    }

    /** Applies it once. */
    @Benchmark
    public double[] apply() {
        return jacobian.apply();
    }
}
