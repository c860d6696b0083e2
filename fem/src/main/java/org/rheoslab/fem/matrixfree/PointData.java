package org.rheoslab.fem.matrixfree;

import org.rheoslab.core.Require;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Simd;

/**
 * Numbers kept at each quadrature point and time node of a region, as {@code [batch][point][time node][slot][lane]}:
 * the order in which a kernel reads them.
 */
public final class PointData {
    private final int slots;
    private final int lanes;
    private final int timeNodes;
    private final int batchStride;
    private final double[] values;
    private final Kernel<double[]> copy;
    private final int[] outward;
    private final int[] inward;

    private PointData(Region region, int slots, boolean wholeRegion) {
        this.slots = slots;
        lanes = region.lanes();
        timeNodes = region.timeNodes();
        int instants = region.points() * timeNodes;
        outward = new int[] {instants, slots, 1};
        inward = new int[] {instants, 1, slots};
        copy = region.simd.compile("StridedCopy", program -> {
            Operand from = program.operand();
            Operand to = program.operand();
            Index count = program.size();
            Index fromStride = program.size();
            Index toStride = program.size();
            program.repeat(count, i -> to.set(i.times(toStride), from.get(i.times(fromStride))));
        });
        int batchLength = instants * slots * lanes;
        batchStride = wholeRegion ? batchLength : 0;
        values = new double
                [Require.arrayLength(
                        "the point data", Simd.ORIGIN + (long) batchLength * (wholeRegion ? region.batchCount() : 1))];
    }

    /** Returns zeros in so many slots at every point of the region. */
    public static PointData of(Region region, int slots) {
        return new PointData(region, slots, true);
    }

    /** Returns room for one batch, which all batches use in turn. */
    public static PointData forOneBatch(Region region, int slots) {
        return new PointData(region, slots, false);
    }

    /** Returns the number of values per point and time node. */
    public int slots() {
        return slots;
    }

    /** Returns the number of values that one slot has in a batch. */
    public int slotLength() {
        return outward[0] * lanes;
    }

    /** Returns the array itself. */
    public double[] values() {
        return values;
    }

    /** Returns where a value stands in {@link #values}. */
    public int index(int item, int point, int timeNode, int slot) {
        return start(item / lanes) + ((point * timeNodes + timeNode) * slots + slot) * lanes + item % lanes;
    }

    /** Copies one slot of a whole batch to {@code out}, as {@code [point][time node][lane]}. */
    public void get(int batch, int slot, double[] out) {
        copy.run(values, start(batch) + slot * lanes, out, 0, out, 0, outward);
    }

    /** Copies {@code [point][time node][lane]} to one slot of a whole batch. */
    public void set(int batch, int slot, double[] in) {
        copy.run(in, 0, values, start(batch) + slot * lanes, values, 0, inward);
    }

    int start(int batch) {
        return Simd.ORIGIN + batch * batchStride;
    }
}
