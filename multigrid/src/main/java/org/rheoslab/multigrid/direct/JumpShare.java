package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import org.rheoslab.fem.matrixfree.BatchIndices;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Workspace;
import org.rheoslab.multigrid.internal.TimeModes.Mode;
import org.rheoslab.multigrid.level.SlabLevel;

/** How much the penalties on jumps weigh beside a level's other terms: the ratio of their diagonals, on a sample of faces. */
final class JumpShare {
    private static final int SAMPLED_BATCHES = 64;

    /** A few faces with more cost a few iterations, and no more. */
    private static final double QUANTILE = 0.9;

    private JumpShare() {}

    /** Takes the size of the other terms' diagonal. Collective. */
    static double of(SlabLevel level, Mode mode, double[] diagonal) {
        int lanes = level.resources().simd().lanes();
        Workspace workspace = new Workspace(0);
        DoubleArrayList shares = DoubleArrayList.of(0);
        for (int term = 0; term < level.matrix().termCount(); term++) {
            for (LocalMatrices set : level.matrix().space(term).stream()
                    .filter(LocalMatrices::vanishesOnSmoothFields)
                    .toList()) {
                double[] room = new double[set.size() * set.size() * lanes];
                int[] dofs = new int[set.support().unknowns()];
                int batches = BatchIndices.batchCount(set.support().count(), lanes);
                for (int batch = 0; batch < batches; batch += 1 + batches / SAMPLED_BATCHES) {
                    double[] matrices = set.matrices(batch, workspace, room);
                    for (int item = batch * lanes;
                            item < Math.min((batch + 1) * lanes, set.support().count());
                            item++) {
                        set.support().dofs(item, dofs);
                        double largest = 0;
                        for (int row = 0; row < set.size(); row++) {
                            double entry = matrices[(row * set.size() + row) * lanes + item % lanes];
                            if (!level.space().constraints().isConstrained(dofs[row])) {
                                largest = Math.max(largest, Math.abs(entry) / diagonal[dofs[row]]);
                            }
                        }
                        shares.add(mode.termSizes()[term] * largest);
                    }
                }
            }
        }
        shares.sort(null);

        return level.vectors().communicator().max(shares.getDouble((int) (QUANTILE * shares.size())));
    }
}
