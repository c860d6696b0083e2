package org.rheoslab.fem.form;

import java.util.Arrays;
import java.util.Map;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.matrixfree.Region;

/** Evaluates a given field at the points of a batch. For one thread. */
final class Sampler {
    final GivenField field;

    /** The largest magnitude of a component so far. */
    double largest;

    private final Term term;
    private final Batch batch;
    private final Map<Integer, Slot> slots;
    private final double[] position;
    private final double[] value;
    private final double[][] values;

    /** {@code slots} has a place for each component that is used. */
    Sampler(Term term, Batch batch, Leaf.Sample sample, Map<Integer, Slot> slots) {
        this.term = term;
        this.batch = batch;
        this.slots = slots;
        field = sample.field();
        position = new double[batch.region.support().space().mesh().dimension()];
        value = new double[sample.components()];
        values = new double[value.length][batch.points()];
    }

    void sample(Parameters parameters) {
        Region region = batch.region;
        int lanes = region.lanes();
        int items = Math.min(lanes, region.support().count() - batch.number * lanes);
        // Time is outermost, so that a field can keep what depends on it alone.
        for (int node = 0; node < region.timeNodes(); node++) {
            for (int point = 0; point < region.points(); point++) {
                int first = (point * region.timeNodes() + node) * lanes;
                for (int lane = 0; lane < lanes; lane++) {
                    if (lane < items) {
                        region.position(batch.number, lane, point, position);
                        evaluate(parameters.time(node));
                    }
                    for (int c = 0; c < value.length; c++) {
                        values[c][first + lane] = value[c];
                    }
                }
            }
        }
        slots.forEach((component, slot) -> batch.set(slot, values[component]));
    }

    private void evaluate(double time) {
        for (int c = 0; c < value.length; c++) {
            value[c] = 0;
        }
        field.evaluate(position, time, value);
        for (double component : value) {
            if (!Double.isFinite(component)) {
                throw new InvalidInputException("a given field of " + term + " is not finite at the point "
                        + Arrays.toString(position) + " and time " + time
                        + "; give one that is defined wherever the term acts");
            }
            largest = Math.abs(component) > largest ? Math.abs(component) : largest;
        }
    }
}
