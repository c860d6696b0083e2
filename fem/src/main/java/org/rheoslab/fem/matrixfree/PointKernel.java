package org.rheoslab.fem.matrixfree;

import org.rheoslab.core.Require;
import org.rheoslab.core.simd.Kernel;

/** The compiled physics at the points of a region; see {@link Region#compile}. */
public final class PointKernel {
    private final Region region;
    private final Kernel<double[]> kernel;

    PointKernel(Region region, Kernel<double[]> kernel) {
        this.region = region;
        this.kernel = kernel;
    }

    /** Runs on the batch that was last {@link Region#read read}, with at most 64 {@link Point#parameter parameters}. */
    public void run(int batch, Workspace workspace, double[] parameters, PointData state, PointData given) {
        Require.inRange("the number of parameters", parameters.length, 0, Layout.MOST_PARAMETERS);
        double[] scratch = region.scratch(workspace);
        System.arraycopy(parameters, 0, scratch, 0, parameters.length);
        int mapAt = region.geometry.place(batch * region.lanes(), 0, region.geometry.slots);
        kernel.run(
                scratch,
                0,
                region.geometry.data,
                mapAt,
                state.values(),
                state.start(batch),
                given.values(),
                given.start(batch));
    }

    Region region() {
        return region;
    }
}
