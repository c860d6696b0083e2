package org.rheoslab.multigrid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.MeshQuality;
import org.rheoslab.fem.space.Space;

/**
 * Finds the unknowns of a level's stretched cells, which are solved for directly.
 *
 * <p>No smoother serves there, not even one on lines of cells. A pressure that has the same slope along the layer in each
 * cell, and alternates across it, hardly acts on the velocity. It is too long for a patch and too fine for a coarse level.
 */
final class ThinLayers {
    /** Iterations grow about as the aspect ratio. Below this one they cost less than the factorisation. */
    private static final double TROUBLING_RATIO = 10;

    private static final double HARMLESS_RATIO = 3;
    private static final double RATIO_STEP = 1.2;

    // By dimension, for one time node: what takes a second or two to factorise, and the bytes that each then needs.
    private static final int[] MOST_UNKNOWNS = {0, 0, 200_000, 30_000};
    private static final int[] BYTES_PER_UNKNOWN = {0, 0, 4_000, 12_000};
    private static final double SHARE_OF_HEAP = 0.15;

    private ThinLayers() {}

    /** Returns the unknowns of the thinnest cells, as many as can be afforded, or null. Collective. */
    static @Nullable CoarseBasis of(Level level, boolean pressureFloats) {
        Space space = level.space();
        Communicator communicator = level.vectors().communicator();
        double[] ratios = MeshQuality.aspectRatios(space.mesh());
        if (!communicator.any(Arrays.stream(ratios).anyMatch(ratio -> ratio >= TROUBLING_RATIO))) {
            return null;
        }
        double affordable = -communicator.max(-affordable(level));
        for (double least = HARMLESS_RATIO; ; least *= RATIO_STEP) {
            boolean[] chosen = unknownsOfCells(level, ratios, least);
            double count = communicator.sum((double) IntStream.range(0, space.ownedSize())
                    .filter(dof -> chosen[dof])
                    .count());
            if (count <= affordable) {
                return count == 0 ? null : CoarseBasis.chosen(level, chosen, pressureFloats);
            }
        }
    }

    private static double affordable(Level level) {
        int dimension = level.space().mesh().dimension();
        double nodes = level.timeNodes();
        double bytes = SHARE_OF_HEAP * (double) Runtime.getRuntime().maxMemory();
        return Math.min(MOST_UNKNOWNS[dimension] / nodes, bytes / (BYTES_PER_UNKNOWN[dimension] * nodes * nodes));
    }

    private static boolean[] unknownsOfCells(Level level, double[] ratios, double leastRatio) {
        Support cells = Support.cells(level.space());
        double[] counts = new double[level.space().size()];
        int[] dofs = new int[cells.unknowns()];
        for (int item = 0; item < cells.count(); item++) {
            if (ratios[cells.cell(item)] >= leastRatio) {
                cells.dofs(item, dofs);
                IntStream.of(dofs).forEach(dof -> counts[dof]++);
            }
        }
        level.space().distribution().sumEverywhere(counts);
        boolean[] chosen = new boolean[counts.length];
        for (int dof = 0; dof < chosen.length; dof++) {
            chosen[dof] = counts[dof] > 0;
        }
        return chosen;
    }
}
