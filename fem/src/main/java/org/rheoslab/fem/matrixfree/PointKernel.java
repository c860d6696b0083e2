package org.rheoslab.fem.matrixfree;

import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Require;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Simd;

/** The compiled physics at the points of a region; see {@link Region#compile}. */
public final class PointKernel {
    private static final int DOUBLES_PER_LINE = 8;

    private final Region region;
    private final Kernel<double[]> kernel;
    private final @Nullable PointKernel next;

    PointKernel(Region region, Kernel<double[]> kernel, @Nullable PointKernel next) {
        this.region = region;
        this.kernel = kernel;
        this.next = next;
    }

    /** Returns the kernel that runs this one on a batch and then another, for physics that is too long for one. */
    public PointKernel andThen(PointKernel other) {
        return new PointKernel(region, kernel, next == null ? other : next.andThen(other));
    }

    /** Runs on the batch that was last {@link Region#read read}, with at most 64 {@link Point#parameter parameters}. */
    public void run(int batch, Workspace workspace, double[] parameters, PointData state, PointData given) {
        Require.inRange("the number of parameters", parameters.length, 0, Layout.MOST_PARAMETERS);
        double[] scratch = region.scratch(workspace);
        System.arraycopy(parameters, 0, scratch, Simd.ORIGIN, parameters.length);
        int mapAt = region.geometry.place(batch * region.lanes(), 0, region.geometry.slots);
        // Read in order, the data come from memory much faster than the kernel's scattered loads would fetch them.
        scratch[0] = touch(state.values(), state.start(batch), state.start(batch + 1))
                + touch(
                        region.geometry.data,
                        mapAt,
                        region.geometry.place((batch + 1) * region.lanes(), 0, region.geometry.slots));
        for (PointKernel stage = this; stage != null; stage = stage.next) {
            stage.kernel.run(
                    scratch,
                    Simd.ORIGIN,
                    region.geometry.data,
                    mapAt,
                    state.values(),
                    state.start(batch),
                    given.values(),
                    given.start(batch));
        }
    }

    /** Reads each cache line of a range. The result is only there to be stored, so that the reads are kept. */
    private static double touch(double[] values, int from, int to) {
        long bits = 0;
        for (int i = from; i < to; i += DOUBLES_PER_LINE) {
            bits += Double.doubleToRawLongBits(values[i]);
        }
        return (double) bits;
    }

    Region region() {
        return region;
    }
}
