package org.rheoslab.flow.discrete;

import org.rheoslab.fem.matrixfree.PointData;
import org.rheoslab.fem.matrixfree.Region;
import org.rheoslab.flow.problem.VectorField;

/** Evaluates a user's field at the quadrature points of a batch. For one thread. */
final class FieldSampler {
    private final double[] position;
    private final double[] value;

    FieldSampler(int dimension, int components) {
        position = new double[dimension];
        value = new double[components];
    }

    /** Writes the field at all time nodes into consecutive slots, and returns its largest component. */
    double sample(VectorField field, double[] times, Region region, int batch, PointData target, int firstSlot) {
        int lanes = region.lanes();
        int items = Math.min(lanes, region.support().count() - batch * lanes);
        double[] values = target.values();
        double largest = 0;
        // Time is outermost, so that a field can keep what depends on it alone.
        for (int node = 0; node < times.length; node++) {
            for (int point = 0; point < region.points(); point++) {
                int first = target.index(batch * lanes, point, node, firstSlot);
                for (int lane = 0; lane < items; lane++) {
                    region.position(batch, lane, point, position);
                    field.evaluate(position, times[node], value);
                    for (int c = 0; c < value.length; c++) {
                        values[first + c * lanes + lane] = value[c];
                        largest = Math.abs(value[c]) > largest ? Math.abs(value[c]) : largest;
                    }
                }
            }
        }
        return largest;
    }
}
