package org.rheoslab.fem.matrixfree;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.rheoslab.fem.space.Constraints;

/** The free unknowns that one entry of an item is made of, with their weights. It is used again for entry after entry. */
final class Masters implements Constraints.MasterVisitor {
    private static final double ROUND_OFF = 1e-13;

    int count;
    int[] dofs = new int[1];
    double[] weights = new double[1];

    private final Support support;
    private final Constraints constraints;
    private final int[] itemDofs;
    private final int nodes;
    private final int layers;
    private int item = -1;
    private double factor;

    Masters(Support support) {
        this.support = support;
        constraints = support.space().constraints();
        itemDofs = new int[support.unknowns()];
        nodes = support.nodes();
        layers = support.layers();
    }

    /** Moves to an entry of an item. */
    void moveTo(int newItem, int entry) {
        if (newItem != item) {
            item = newItem;
            support.dofs(item, itemDofs);
        }
        count = 0;
        factor = 1;
        Subface subface = support.subface(item);
        if (subface == null || !subface.interpolates(entry % layers)) {
            constraints.forEachMaster(itemDofs[entry], this);
            return;
        }
        int line = entry % nodes / layers;
        for (int source = 0; source < subface.weights.length; source++) {
            factor = subface.weights[line][source];
            if (factor != 0) {
                constraints.forEachMaster(itemDofs[entry + (source - line) * layers], this);
            }
        }
    }

    /** Returns whether the entry is one free unknown, as is also a hanging node that lies at a node of the coarser cell. */
    boolean isOneUnknown() {
        return count == 1 && Math.abs(weights[0] - 1) < ROUND_OFF;
    }

    @Override
    public void visit(int master, double weight) {
        int place = 0;
        while (place < count && dofs[place] != master) {
            place++;
        }
        if (place == count) {
            dofs = IntArrays.grow(dofs, ++count);
            weights = DoubleArrays.grow(weights, count);
            dofs[place] = master;
            weights[place] = 0;
        }
        weights[place] += factor * weight;
    }
}
