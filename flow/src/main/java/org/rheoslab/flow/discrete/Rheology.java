package org.rheoslab.flow.discrete;

import java.util.Arrays;
import org.rheoslab.fem.matrixfree.PointData;
import org.rheoslab.fem.matrixfree.Workspace;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.PointBatch;
import org.rheoslab.nonlinear.tangent.Tangent;

/** Runs the law and a tangent on a batch of {@link ViscousState}s. */
final class Rheology {
    private final int dimension;
    private final int capacity;
    private final PointBatch[] batches;

    /** {@code capacity} is the most points, over all lanes and time nodes, that a batch has. */
    Rheology(ViscosityLaw law, int dimension, int capacity, int parts) {
        this.dimension = dimension;
        this.capacity = capacity;
        batches = new PointBatch[parts];
        setLaw(law);
    }

    ViscosityLaw law() {
        return batches[0].law();
    }

    void setLaw(ViscosityLaw law) {
        Arrays.setAll(batches, part -> new PointBatch(law, dimension, capacity));
    }

    /** Replaces {@code A:A} by {@code eta}. */
    void setViscosity(PointData state, int batch, Workspace workspace) {
        PointBatch points = pointsFor(state, workspace);
        state.get(batch, ViscousState.ETA, points.strainSquared());
        points.law().evaluate(points.count(), points.strainSquared(), points.eta());
        state.set(batch, ViscousState.ETA, points.eta());
    }

    /** Replaces {@code A:A} by {@code eta}, and sets the correction. */
    void linearize(Tangent tangent, PointData state, PointData memory, int batch, Workspace workspace) {
        PointBatch points = pointsFor(state, workspace);
        state.get(batch, ViscousState.ETA, points.strainSquared());
        get(state, batch, ViscousState.STRAIN, points.strain());
        if (tangent.hasMemory()) {
            get(memory, batch, 0, points.memory());
        }
        points.law().evaluate(points.count(), points.strainSquared(), points.eta(), points.slope());
        tangent.linearize(points);
        state.set(batch, ViscousState.ETA, points.eta());
        set(state, batch, ViscousState.correctionSlot(dimension), points.correction());
    }

    /** Lets the tangent follow a step of the given length, from its linearisation to the strain in {@code next}. */
    void updateMemory(
            Tangent tangent,
            PointData state,
            PointData next,
            PointData memory,
            double length,
            int batch,
            Workspace workspace) {
        PointBatch points = pointsFor(state, workspace);
        state.get(batch, ViscousState.ETA, points.eta());
        get(state, batch, ViscousState.STRAIN, points.strain());
        get(state, batch, ViscousState.correctionSlot(dimension), points.correction());
        get(next, batch, ViscousState.STRAIN, points.increment());
        get(memory, batch, 0, points.memory());
        for (int component = 0; component < points.strain().length; component++) {
            double[] increment = points.increment()[component];
            double[] strain = points.strain()[component];
            for (int i = 0, count = points.count(); i < count; i++) {
                increment[i] -= strain[i];
            }
        }
        tangent.updateMemory(points, length);
        set(memory, batch, 0, points.memory());
    }

    private PointBatch pointsFor(PointData data, Workspace workspace) {
        PointBatch points = batches[workspace.part()];
        points.setCount(data.slotLength());
        return points;
    }

    private static void get(PointData data, int batch, int firstSlot, double[][] tensor) {
        for (int component = 0; component < tensor.length; component++) {
            data.get(batch, firstSlot + component, tensor[component]);
        }
    }

    private static void set(PointData data, int batch, int firstSlot, double[][] tensor) {
        for (int component = 0; component < tensor.length; component++) {
            data.set(batch, firstSlot + component, tensor[component]);
        }
    }
}
