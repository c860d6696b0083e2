package org.rheoslab.fem.form;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.matrixfree.Region;
import org.rheoslab.fem.matrixfree.Support;

/** Evaluates a {@link GivenField} or a {@link CellField} at the points of a batch. For one thread. */
final class Sampler {
    final Object field;

    /** The largest magnitude of a component so far. */
    double largest;

    private final Term term;
    private final Batch batch;
    private final Map<Integer, Slot> slots;
    private final double[] position;
    private final double[] value;
    private final double[][] room;

    /** By batch, the values of a field that is fixed in time. A thread gets the same batches in every step. */
    private final Map<Integer, double[][]> fixed = new HashMap<>();

    /** {@code slots} has a place for each component that is used. */
    Sampler(Term term, Batch batch, Leaf.Sample sample, Map<Integer, Slot> slots) {
        this.term = term;
        this.batch = batch;
        this.slots = slots;
        field = sample.field();
        position = new double[batch.region.support().space().mesh().dimension()];
        value = new double[sample.components()];
        room = new double[value.length][batch.points()];
    }

    void sample(Parameters parameters) {
        double[][] values = field instanceof GivenField
                ? evaluate(parameters, room)
                : fixed.computeIfAbsent(
                        batch.number, unused -> evaluate(parameters, new double[value.length][batch.points()]));
        slots.forEach((component, slot) -> batch.set(slot, values[component]));
    }

    private double[][] evaluate(Parameters parameters, double[][] values) {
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
                        evaluate(batch.number * lanes + lane, parameters.time(node));
                    }
                    for (int c = 0; c < value.length; c++) {
                        values[c][first + lane] = value[c];
                    }
                }
            }
        }
        return values;
    }

    private void evaluate(int item, double time) {
        for (int c = 0; c < value.length; c++) {
            value[c] = 0;
        }
        if (field instanceof GivenField given) {
            given.evaluate(position, time, value);
        } else {
            Support support = batch.region.support();
            int face = support.kind() == Support.Kind.CELLS ? -1 : support.face(item);
            ((CellField) field).evaluate(support.cell(item), face, position, value);
        }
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
