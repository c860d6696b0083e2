package org.rheoslab.fem.matrixfree;

import java.util.Arrays;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;

/**
 * Finds a form's local matrices from its own kernel, so the two cannot disagree. That kernel is linear at each point. Run
 * on each unit value and derivative, it gives the coefficients that a {@link PairFactorization} integrates.
 */
final class FormMatrices implements LocalMatrices {
    private final Form form;
    private final Region region;
    private final Layout layout;
    private final double[] nodeWeights;
    private final boolean perComponent;
    private final int components;
    private final PairFactorization pairs;
    private final Kernel<double[]> sumOverTime;

    // For that kernel: the slots of a time node, and the distances between time nodes and between sums.
    private final int[] ofChannel;
    private final int[] ofPressure;
    private final int[] ofNodes;
    private final int[] ofPressureShapes;

    FormMatrices(Form form, double[] nodeWeights, boolean perComponent) {
        this.form = form;
        this.nodeWeights = nodeWeights.clone();
        this.perComponent = perComponent;
        region = form.kernel().region();
        layout = region.layout;
        components = perComponent ? 1 : layout.components;
        pairs = new PairFactorization(layout, region.sweeps.shapes, size(), region.simd);
        ofChannel = new int[] {layout.points, layout.fieldLength, 1};
        ofPressure = new int[] {layout.points, layout.points, 1};
        ofNodes = new int[] {layout.nodes, layout.nodes, size()};
        ofPressureShapes = new int[] {layout.pressures, layout.pressures, size()};
        sumOverTime = region.simd.compile("SumOverTime", program -> {
            Operand values = program.operand();
            Operand weights = program.operand();
            Operand sums = program.operand();
            Index count = program.size();
            Index nodeStride = program.size();
            Index sumStride = program.size();
            Lane[] weight = Tensors.vector(layout.timeNodes, weights::broadcast);
            program.repeat(count, i -> {
                Lane[] value = Tensors.vector(
                        weight.length, node -> values.get(nodeStride.times(node).plus(i)));
                sums.set(i.times(sumStride), Tensors.dot(weight, value));
            });
        });
    }

    @Override
    public Support support() {
        return region.support();
    }

    @Override
    public boolean isPerComponent() {
        return perComponent;
    }

    @Override
    public double[] matrices(int batch, Workspace workspace, double[] room) {
        double[] scratch = workspace.scratch(layout.at(work() + pairs.workSlots));
        Arrays.fill(room, 0, entry(size(), 0), 0);
        for (int trial = 0; trial < components; trial++) {
            for (int channel = 0; channel < layout.channels; channel++) {
                findCoefficients(batch, workspace, trial, channel);
            }
            for (int test = 0; test < components; test++) {
                pairs.add(
                        scratch,
                        coefficient(test, 0, 0),
                        work(),
                        room,
                        entry(test * layout.nodes, trial * layout.nodes));
            }
        }
        for (int shape = 0; !perComponent && shape < layout.pressures; shape++) {
            setPressureColumn(batch, workspace, shape, room);
            setPressureRow(batch, scratch, shape, room);
        }
        return room;
    }

    private void findCoefficients(int batch, Workspace workspace, int trial, int channel) {
        double[] scratch = region.scratch(workspace);
        Arrays.fill(scratch, layout.at(layout.trial), layout.at(layout.testPressure), 0);
        for (int node = 0; node < layout.timeNodes; node++) {
            int slot = layout.trial + (trial * layout.timeNodes + node) * layout.fieldLength + channel * layout.points;
            Arrays.fill(scratch, layout.at(slot), layout.at(slot + layout.points), 1);
        }
        runKernel(batch, workspace);
        for (int test = 0; test < components; test++) {
            for (int tested = 0; tested < layout.channels; tested++) {
                sum(scratch, tested(test, tested), scratch, layout.at(coefficient(test, tested, channel)), ofChannel);
            }
        }
        if (layout.pressures > 0) {
            sum(scratch, layout.testPressure, scratch, layout.at(pressureCoefficient(trial, channel)), ofPressure);
        }
    }

    /** The pressure's shapes are no tensor product, so this applies the form to one. It leaves its values at the points. */
    private void setPressureColumn(int batch, Workspace workspace, int shape, double[] room) {
        double[] scratch = region.scratch(workspace);
        Arrays.fill(scratch, layout.at(layout.nodal), layout.at(layout.trial), 0);
        for (int node = 0; node < layout.timeNodes; node++) {
            int slot = layout.nodalPressure + node * layout.pressures + shape;
            Arrays.fill(scratch, layout.at(slot), layout.at(slot + 1), 1);
        }
        region.evaluate(batch, scratch);
        runKernel(batch, workspace);
        region.integrate(batch, scratch);
        int first = components * layout.nodes;
        for (int test = 0; test < components; test++) {
            sum(scratch, nodal(test), room, entry(test * layout.nodes, first + shape), ofNodes);
        }
        sum(scratch, layout.nodalPressure, room, entry(first, first + shape), ofPressureShapes);
    }

    /** With the shape's values in its coefficients, the row is an integral against the velocity's shapes. */
    private void setPressureRow(int batch, double[] scratch, int shape, double[] room) {
        int values = layout.at(layout.trialPressure);
        for (int trial = 0; trial < components; trial++) {
            for (int channel = 0; channel < layout.channels; channel++) {
                int from = layout.at(pressureCoefficient(trial, channel));
                int to = layout.at(tested(trial, channel));
                for (int i = 0; i < layout.points * layout.lanes; i++) {
                    scratch[to + i] = scratch[values + i] * scratch[from + i];
                }
            }
        }
        region.integrate(batch, scratch);
        for (int trial = 0; trial < components; trial++) {
            int at = entry(components * layout.nodes + shape, trial * layout.nodes);
            System.arraycopy(scratch, layout.at(nodal(trial)), room, at, layout.nodes * layout.lanes);
        }
    }

    private void runKernel(int batch, Workspace workspace) {
        form.kernel().run(batch, workspace, form.parameters(), form.state(), form.given());
    }

    private void sum(double[] scratch, int slot, double[] target, int at, int[] sizes) {
        sumOverTime.run(scratch, layout.at(slot), nodeWeights, 0, target, at, sizes);
    }

    private int entry(int row, int column) {
        return (row * size() + column) * layout.lanes;
    }

    /** Returns the first slot of a component's nodes at time node 0. */
    private int nodal(int component) {
        return layout.nodal + component * layout.timeNodes * layout.nodes;
    }

    /** Returns the first slot of what multiplies a channel of a test function at time node 0. */
    private int tested(int component, int channel) {
        return layout.trial
                + component * layout.timeNodes * layout.fieldLength
                + (channel == 0 ? layout.channels : channel) * layout.points;
    }

    /** Those of one trial component follow the region's own slots. */
    private int coefficient(int test, int tested, int channel) {
        return region.scratchSlots() + ((test * layout.channels + tested) * layout.channels + channel) * layout.points;
    }

    private int pressureCoefficient(int trial, int channel) {
        return coefficient(components, trial, channel);
    }

    private int work() {
        return pressureCoefficient(components, 0);
    }
}
