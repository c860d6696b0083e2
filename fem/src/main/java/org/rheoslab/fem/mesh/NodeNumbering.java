package org.rheoslab.fem.mesh;

import java.util.Arrays;
import java.util.function.Consumer;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.Require;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/** Numbers the nodes of one process's cells by first touch, and finds those that hang. */
final class NodeNumbering {
    private NodeNumbering() {}

    static int[] of(Forest forest, Partition partition, int n, Consumer<HangingNode> hanging) {
        if (forest.isEven()) {
            return forest.select(partition.cellCount(), partition::globalCell, partition::localCell)
                    .nodeNumbers(n, true);
        }
        int dimension = forest.root.dimension;
        int perCell = TensorGrid.size(n, dimension);
        double[] line = Quadrature.lobatto(n).points();
        int[] numbers = new int[Require.arrayLength("the mesh's nodes", (long) partition.cellCount() * perCell)];
        Arrays.fill(numbers, -1);
        for (int first = 0, count = 0; first < numbers.length; first++) {
            if (numbers[first] >= 0) {
                continue;
            }
            Interruption.poll();
            Forest.Contact coarse = null;
            for (Forest.Contact contact : forest.contacts(partition.globalCell(first / perCell), first % perCell, n)) {
                int cell = partition.localCell(contact.cell());
                if (contact.hangs()) {
                    coarse = contact;
                } else if (cell >= 0) {
                    numbers[cell * perCell + contact.node()] = count;
                }
            }
            count++;
            if (coarse != null) {
                double[] reference = new double[dimension];
                for (int axis = 0; axis < dimension; axis++) {
                    reference[axis] =
                            (line[TensorGrid.digit(coarse.node(), n, axis)] + (coarse.child() >> axis & 1)) / 2;
                }
                hanging.accept(new HangingNode(
                        first / perCell, first % perCell, partition.localCell(coarse.cell()), reference));
            }
        }
        return numbers;
    }
}
