package org.rheoslab.fem.form;

import org.rheoslab.fem.matrixfree.PointData;
import org.rheoslab.fem.matrixfree.PointKernel;
import org.rheoslab.fem.matrixfree.Region;
import org.rheoslab.fem.matrixfree.Workspace;

/** The batch of a term that one thread is working on, with the memory behind its {@link Slot}s. */
final class Batch {
    final Region region;
    final PointData data;

    /** A state that leaves the linearisation alone. */
    final PointData passing;

    int number;
    PointData state;
    Workspace workspace = new Workspace(0);
    private final double[] parameters;

    Batch(Region region, double[] parameters, PointData data, int stateSlots) {
        this.region = region;
        this.parameters = parameters;
        this.data = data;
        passing = PointData.forOneBatch(region, stateSlots);
        state = passing;
    }

    Batch moveTo(int batch, Workspace own) {
        number = batch;
        workspace = own;
        state = passing;
        return this;
    }

    /** Returns the number of points, over all time nodes and lanes. */
    int points() {
        return data.slotLength();
    }

    void run(PointKernel kernel) {
        kernel.run(number, workspace, parameters, state, data);
    }

    void get(Slot slot, PointData ofState, double[] out) {
        switch (slot.area()) {
            case DATA -> data.get(number, slot.number(), out);
            case STATE -> ofState.get(number, slot.number(), out);
            case TEMPORARY ->
                System.arraycopy(region.scratch(workspace), region.temporaryStart(slot.number()), out, 0, points());
        }
    }

    void set(Slot slot, double[] in) {
        switch (slot.area()) {
            case DATA -> data.set(number, slot.number(), in);
            case STATE -> state.set(number, slot.number(), in);
            case TEMPORARY ->
                System.arraycopy(in, 0, region.scratch(workspace), region.temporaryStart(slot.number()), points());
        }
    }
}
