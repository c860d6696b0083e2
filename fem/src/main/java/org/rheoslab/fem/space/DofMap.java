package org.rheoslab.fem.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Mesh;

/**
 * The one map from cells to unknowns. They are numbered by first touch: each cell's new nodes, then its new pressures.
 * A constraint between unknowns belongs here.
 */
final class DofMap {
    final int nodesPerCell;
    final int pressuresPerCell;
    final int[] nodeDofs;
    final int[] pressureDofs;
    final BitSet pressures = new BitSet();
    final int size;

    DofMap(Mesh mesh, Element element, int pressuresPerCell) {
        this.pressuresPerCell = pressuresPerCell;
        nodeDofs = mesh.nodeNumbers(element.degree() + 1);
        nodesPerCell = nodeDofs.length / mesh.cellCount();
        pressureDofs = element.pressure() == Element.Pressure.CONTINUOUS
                ? mesh.nodeNumbers(element.degree())
                : IntStream.range(0, mesh.cellCount() * pressuresPerCell).toArray();
        int[] dofOfNode = new int[count(nodeDofs)];
        int[] dofOfPressure = new int[count(pressureDofs)];
        size = Require.arrayLength(
                "a vector of unknowns", (long) dofOfNode.length * element.components() + dofOfPressure.length);
        for (int cell = 0, next = 0, nodesSeen = 0, pressuresSeen = 0; cell < mesh.cellCount(); cell++) {
            for (int i = cell * nodesPerCell; i < (cell + 1) * nodesPerCell; i++) {
                if (nodeDofs[i] == nodesSeen) {
                    dofOfNode[nodesSeen++] = next;
                    next += element.components();
                }
                nodeDofs[i] = dofOfNode[nodeDofs[i]];
            }
            for (int i = cell * pressuresPerCell; i < (cell + 1) * pressuresPerCell; i++) {
                if (pressureDofs[i] == pressuresSeen) {
                    pressures.set(next);
                    dofOfPressure[pressuresSeen++] = next++;
                }
                pressureDofs[i] = dofOfPressure[pressureDofs[i]];
            }
        }
    }

    private static int count(int[] numbers) {
        return Arrays.stream(numbers).max().orElse(-1) + 1;
    }
}
