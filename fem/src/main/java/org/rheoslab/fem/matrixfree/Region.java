package org.rheoslab.fem.matrixfree;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Simd;

/**
 * Cells or faces prepared for integration with {@code degree + 1} Gauss points per axis. It holds what all threads
 * share; what they do not is in a {@link Workspace}.
 */
public final class Region {
    final Simd simd;
    final Layout layout;
    final Geometry geometry;

    private final Support support;
    private final BatchIndices<double[]> nodeIndices;
    final SumFactorization sweeps;
    private final @Nullable PressureShapes pressure;
    private int temporaries;

    /** Prepares the items of a support for vectors with so many time nodes. */
    public Region(Support support, int timeNodes, Simd simd) {
        this(support, timeNodes, simd, false);
    }

    /** Prepares the items, and with {@code positionsEverywhere} keeps the {@link #position}s of interior faces too. */
    public Region(Support support, int timeNodes, Simd simd, boolean positionsEverywhere) {
        this.support = support;
        this.simd = simd;
        layout = new Layout(support, timeNodes, simd.lanes());
        nodeIndices = BatchIndices.of(support, 0, layout.nodes, simd.lanes(), timeNodes, layout.components * timeNodes);
        sweeps = new SumFactorization(support, layout, simd);
        geometry = new Geometry(
                support, layout, sweeps, positionsEverywhere || support.kind() != Support.Kind.INTERIOR_FACES);
        pressure = layout.pressures == 0 ? null : new PressureShapes(support, layout, geometry, simd);
    }

    /** Returns the cells or faces. */
    public Support support() {
        return support;
    }

    /** Returns the number of items in a batch. */
    public int lanes() {
        return simd.lanes();
    }

    /** Returns the number of batches. */
    public int batchCount() {
        return BatchIndices.batchCount(support.count(), lanes());
    }

    /** Returns the {@link BatchTerm#position} of a batch. */
    public double batchPosition(int batch) {
        return (double) support.cell(batch * lanes()) / support.space().mesh().ownedCellCount();
    }

    /** Returns the {@link BatchTerm#highestEntry} of a batch. */
    public int highestEntry(int batch) {
        return Math.max(nodeIndices.highestEntry(batch), pressure == null ? 0 : pressure.indices.highestEntry(batch));
    }

    /** Returns the number of quadrature points of an item. */
    public int points() {
        return layout.points;
    }

    /** Returns the number of time nodes. */
    public int timeNodes() {
        return layout.timeNodes;
    }

    /** Writes the position of a quadrature point of a cell or a boundary face. A spare lane repeats the last item. */
    public void position(int batch, int lane, int point, double[] out) {
        int at = geometry.place(batch * lanes(), point, layout.dimension) + lane;
        for (int axis = 0; axis < layout.dimension; axis++) {
            out[axis] = geometry.positions[at + axis * lanes()];
        }
    }

    /** Returns the quadrature weight of a point times the volume or area element there. */
    public double weight(int item, int point) {
        return geometry.data[geometry.place(item, point, geometry.slots)];
    }

    /**
     * Compiles what happens at each quadrature point and time node.
     *
     * @param name a Java identifier, for profiles
     * @param stateSlots the {@link PointData#slots} of {@link Point#state}
     * @param givenSlots the {@link PointData#slots} of {@link Point#given}
     * @param physics records the arithmetic; it is called once
     */
    public PointKernel compile(String name, int stateSlots, int givenSlots, Consumer<Point> physics) {
        Kernel<double[]> kernel = simd.compile(name, program -> {
            Operand scratch = program.operand();
            Operand map = program.operand();
            Operand state = program.operand();
            Operand given = program.operand();
            program.repeat(
                    layout.points,
                    q -> program.repeat(layout.timeNodes, node -> {
                        Index instant = q.times(layout.timeNodes).plus(node);
                        physics.accept(new Point(
                                this,
                                program,
                                scratch,
                                q,
                                node,
                                map.from(q.times(geometry.slots)),
                                state.from(instant.times(stateSlots)),
                                given.from(instant.times(givenSlots))));
                    }));
        });
        return new PointKernel(this, kernel, null);
    }

    /** Brings a batch's part of {@code x} to the points, for a {@link PointKernel} to read. */
    public void read(int batch, double[] x, Workspace workspace) {
        double[] scratch = scratch(workspace);
        nodeIndices.gather(batch, x, scratch, layout.at(layout.nodal));
        if (pressure != null) {
            pressure.gather(batch, x, scratch);
        }
        evaluate(batch, scratch);
    }

    /** Tests what a {@link PointKernel} submitted with all shape functions and adds the result to the loop's sum. */
    public void write(int batch, Workspace workspace) {
        double[] scratch = scratch(workspace);
        integrate(batch, scratch);
        nodeIndices.scatterAdd(batch, scratch, layout.at(layout.nodal), workspace);
        if (pressure != null) {
            pressure.scatterAdd(batch, scratch, workspace);
        }
    }

    /** Returns the array in which a workspace holds this region's batch. */
    public double[] scratch(Workspace workspace) {
        return workspace.scratch(layout.at(scratchSlots()));
    }

    /** Makes room for so many {@linkplain Point#temporary temporaries}. Call it outside loops. */
    public void reserveTemporaries(int count) {
        temporaries = Math.max(temporaries, count);
    }

    /** Returns where a temporary begins in the {@link #scratch} array, as {@code [point][time node][lane]}. */
    public int temporaryStart(int number) {
        return layout.at(layout.end + number * layout.points * layout.timeNodes);
    }

    int scratchSlots() {
        return layout.end + temporaries * layout.points * layout.timeNodes;
    }

    void evaluate(int batch, double[] scratch) {
        sweeps.evaluate(scratch);
        if (pressure != null) {
            pressure.evaluate(batch, scratch);
        }
    }

    void integrate(int batch, double[] scratch) {
        sweeps.integrate(scratch);
        if (pressure != null) {
            pressure.integrate(batch, scratch);
        }
    }
}
