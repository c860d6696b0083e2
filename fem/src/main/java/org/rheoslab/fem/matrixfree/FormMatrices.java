package org.rheoslab.fem.matrixfree;

import java.util.Arrays;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;

/** Finds a form's local matrices by running its own kernels on unit vectors, so the two cannot disagree. */
final class FormMatrices implements LocalMatrices {
    private final Form form;
    private final Region region;
    private final Layout layout;
    private final double[] nodeWeights;
    private final boolean perComponent;
    private final Kernel<double[]> sumOverTime;
    private final int[] nodeRows;
    private final int[] pressureRows;

    FormMatrices(Form form, double[] nodeWeights, boolean perComponent) {
        this.form = form;
        this.nodeWeights = nodeWeights.clone();
        this.perComponent = perComponent;
        region = form.kernel().region();
        layout = region.layout;
        nodeRows = new int[] {layout.nodes, size()};
        pressureRows = new int[] {layout.pressures, size()};
        sumOverTime = region.simd.compile("SumOverTime", program -> {
            Operand values = program.operand();
            Operand weights = program.operand();
            Operand sums = program.operand();
            Index rows = program.size();
            Index columns = program.size();
            Lane[] weight = Tensors.vector(layout.timeNodes, weights::broadcast);
            program.repeat(rows, row -> {
                Lane[] value = Tensors.vector(
                        weight.length, node -> values.get(rows.times(node).plus(row)));
                sums.set(row.times(columns), Tensors.dot(weight, value));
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
        int size = size();
        // Where components do not mix, each can carry a unit vector of its own.
        int columnsPerPass = perComponent ? layout.components : 1;
        double[] scratch = region.scratch(workspace);
        for (int first = 0; first < size; first += columnsPerPass) {
            int columns = Math.min(columnsPerPass, size - first);
            setUnitVectors(scratch, first, columns);
            region.evaluate(batch, scratch);
            form.kernel().run(batch, workspace, form.parameters(), form.state(), form.given());
            region.integrate(batch, scratch);
            for (int i = 0; i < columns; i++) {
                for (int row = 0; row < size; ) {
                    int unknown = i * layout.nodes + row;
                    int[] rows = unknown < layout.components * layout.nodes ? nodeRows : pressureRows;
                    int at = (row * size + first + i) * region.lanes();
                    sumOverTime.run(scratch, place(unknown, 0), nodeWeights, 0, room, at, rows);
                    row += rows[0];
                }
            }
        }
        return room;
    }

    private void setUnitVectors(double[] scratch, int firstColumn, int columns) {
        Arrays.fill(scratch, layout.at(layout.nodal), layout.at(layout.trial), 0);
        for (int i = 0; i < columns; i++) {
            for (int node = 0; node < layout.timeNodes; node++) {
                int at = place(i * layout.nodes + firstColumn + i, node);
                Arrays.fill(scratch, at, at + region.lanes(), 1);
            }
        }
    }

    /** Returns where a local unknown, numbered as in {@link Support#dofs}, stands in the scratch array. */
    private int place(int unknown, int timeNode) {
        int pressure = unknown - layout.components * layout.nodes;
        int field = unknown / layout.nodes * layout.timeNodes + timeNode;
        int slot = pressure >= 0
                ? layout.nodalPressure + timeNode * layout.pressures + pressure
                : layout.nodal + field * layout.nodes + unknown % layout.nodes;
        return layout.at(slot);
    }
}
