package org.rheoslab.flow.discrete;

import org.rheoslab.fem.space.Space;

/**
 * Splits the product of a residual and a weight among the cells. Each unknown's part goes in equal shares to the cells that
 * have it, as the classical estimators halve the jump of the stress on a face.
 */
final class NodalShares {
    private final Space space;
    private final int components;

    /** The residual over the number of cells that have each unknown. */
    private final double[] shared;

    /** Collective. */
    NodalShares(Space space, double[] residual) {
        this.space = space;
        components = space.element().components();
        double[] sharers = new double[space.size()];
        for (int cell = 0; cell < space.mesh().ownedCellCount(); cell++) {
            for (int node = 0; node < space.nodesPerCell(); node++) {
                for (int c = 0; c < components; c++) {
                    sharers[space.nodeDof(cell, node) + c]++;
                }
            }
            for (int j = 0; j < space.pressuresPerCell(); j++) {
                sharers[space.pressureDof(cell, j)]++;
            }
        }
        space.distribution().collectGhosts(sharers);
        shared = new double[space.size()];
        for (int dof = 0; dof < space.ownedSize(); dof++) {
            shared[dof] = residual[dof] / Math.max(1, sharers[dof]);
        }
        space.distribution().updateGhosts(shared);
    }

    /** Returns a cell's share. */
    double of(int cell, double[] weight) {
        return share(cell, weight, false);
    }

    /**
     * Returns a cell's share with the weight's mean over the cell left out. That mean tests the fluxes between cells, whose
     * errors are large but cancel.
     */
    double ofVariation(int cell, double[] weight) {
        return share(cell, weight, true);
    }

    private double share(int cell, double[] weight, boolean withoutMean) {
        double sum = 0;
        for (int c = 0; c < components; c++) {
            double weights = 0;
            double residuals = 0;
            for (int node = 0; node < space.nodesPerCell(); node++) {
                int dof = space.nodeDof(cell, node) + c;
                sum += shared[dof] * weight[dof];
                weights += weight[dof];
                residuals += shared[dof];
            }
            sum -= withoutMean ? residuals * weights / space.nodesPerCell() : 0;
        }
        for (int j = 0; j < space.pressuresPerCell(); j++) {
            sum += shared[space.pressureDof(cell, j)] * weight[space.pressureDof(cell, j)];
        }
        return sum;
    }
}
