package org.rheoslab.flow.discrete;

import java.util.Arrays;
import org.rheoslab.fem.matrixfree.BatchLoop;
import org.rheoslab.fem.matrixfree.BatchTerm;
import org.rheoslab.fem.matrixfree.Form;
import org.rheoslab.fem.matrixfree.PointData;
import org.rheoslab.fem.matrixfree.PointKernel;
import org.rheoslab.fem.matrixfree.Region;
import org.rheoslab.fem.matrixfree.Workspace;
import org.rheoslab.nonlinear.tangent.PointBatch;
import org.rheoslab.nonlinear.tangent.Tangent;

/** An {@link Integrand} on a region, with its stored linearisation. As a batch term it is the residual. */
final class Term implements BatchTerm {
    final Region region;
    final PointData given;

    /** The tangent's memory; it has no slots if the term or the tangent needs none. */
    final PointData memory;

    private final boolean viscous;
    private final Tangent tangent;
    private final Rheology rheology;
    private final double[] residualParameters;
    private final PointKernel remember;
    private final PointKernel act;
    private final PointData state;

    /** For each part of a loop, a state that leaves the linearisation alone. Its corrections stay zero. */
    private final PointData[] passing;

    Term(
            Region region,
            Integrand integrand,
            Tangent tangent,
            Rheology rheology,
            double[] residualParameters,
            int parts) {
        this.region = region;
        this.tangent = tangent;
        this.rheology = rheology;
        this.residualParameters = residualParameters;
        viscous = integrand.isViscous();
        String name = integrand.getClass().getSimpleName();
        remember = region.compile(name + "State", integrand.stateSlots(), 0, integrand::remember);
        act = region.compile(name, integrand.stateSlots(), integrand.givenSlots(), integrand::act);
        state = PointData.of(region, integrand.stateSlots());
        given = PointData.of(region, integrand.givenSlots());
        int dimension = region.support().space().mesh().dimension();
        memory = PointData.of(region, viscous && tangent.hasMemory() ? PointBatch.components(dimension) : 0);
        passing = new PointData[parts];
        Arrays.setAll(passing, part -> PointData.forOneBatch(region, integrand.stateSlots()));
    }

    /** Returns the term at its last linearisation. */
    Form linearized(double[] parameters) {
        return new Form(act, parameters, state, given);
    }

    @Override
    public int batchCount() {
        return region.batchCount();
    }

    @Override
    public double position(int batch) {
        return region.batchPosition(batch);
    }

    @Override
    public int highestEntry(int batch) {
        return region.highestEntry(batch);
    }

    @Override
    public void add(int batch, double[] u, Workspace workspace) {
        PointData current = passing[workspace.part()];
        remember(batch, u, workspace, current);
        if (viscous) {
            rheology.setViscosity(current, batch, workspace);
        }
        act.run(batch, workspace, residualParameters, current, given);
        region.write(batch, workspace);
    }

    void linearizeAt(double[] u, BatchLoop loop) {
        linearize(tangent, u, state, loop);
    }

    /** Sets the given data to the state of a lifting of the boundary data, with the exact tangent. */
    void linearizeGivenAt(double[] lifting, BatchLoop loop) {
        linearize(Tangent.exact(), lifting, given, loop);
    }

    void stepAccepted(double[] u, double length, BatchLoop loop) {
        if (memory.slots() > 0) {
            loop.forEach(batchCount(), (batch, workspace) -> {
                PointData next = passing[workspace.part()];
                remember(batch, u, workspace, next);
                rheology.updateMemory(tangent, state, next, memory, length, batch, workspace);
            });
        }
    }

    private void linearize(Tangent chosen, double[] u, PointData target, BatchLoop loop) {
        loop.forEach(batchCount(), (batch, workspace) -> {
            remember(batch, u, workspace, target);
            if (viscous) {
                rheology.linearize(chosen, target, memory, batch, workspace);
            }
        });
    }

    private void remember(int batch, double[] u, Workspace workspace, PointData target) {
        region.read(batch, u, workspace);
        remember.run(batch, workspace, residualParameters, target, target);
    }
}
