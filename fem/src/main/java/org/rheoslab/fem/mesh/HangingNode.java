package org.rheoslab.fem.mesh;

import java.util.Arrays;

/**
 * A node on a face or an edge of a coarser cell, and not at one of that cell's vertices.
 *
 * @param cell a cell that has the node
 * @param node its number in that cell
 * @param coarseCell a cell on which it hangs, which may lie across a periodic boundary
 * @param reference its reference coordinates in the coarse cell, if the nodes are Gauss-Lobatto points
 */
public record HangingNode(int cell, int node, int coarseCell, double[] reference) {
    @Override
    public String toString() {
        return "HangingNode[node " + node + " of cell " + cell + ", at " + Arrays.toString(reference) + " of cell "
                + coarseCell + "]";
    }
}
