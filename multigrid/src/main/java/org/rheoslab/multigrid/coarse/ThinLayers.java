package org.rheoslab.multigrid.coarse;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.MeshQuality;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.smoothing.Relaxation;

/**
 * Finds the unknowns of a level's stretched cells, which are solved for directly.
 *
 * <p>No smoother serves there, not even one on lines of cells. A pressure that has the same slope along the layer in each
 * cell, and alternates across it, hardly acts on the velocity. It is too long for a patch and too fine for a coarse level.
 */
public final class ThinLayers {
    /** Iterations grow about as the aspect ratio. Below this one they cost less than the factorisation. */
    private static final double TROUBLING_RATIO = 10;

    private static final double HARMLESS_RATIO = 3;
    private static final double RATIO_STEP = 1.2;

    // By dimension, for one time node: what takes a second or two to factorise, and the bytes that each then needs.
    private static final int[] MOST_UNKNOWNS = {0, 0, 200_000, 30_000};
    private static final int[] BYTES_PER_UNKNOWN = {0, 0, 4_000, 12_000};

    private ThinLayers() {}

    /**
     * Returns the direct solve in the thinnest cells, as many as can be afforded, if any cell is stretched 10 to 1 or more.
     * Its description says when that is not all of them. Collective.
     */
    public static Optional<Relaxation> correction(SlabLevel level) {
        Space space = level.space();
        Communicator communicator = level.vectors().communicator();
        if (!occurIn(space.mesh())) {
            return Optional.empty();
        }
        double[] ratios = MeshQuality.aspectRatios(space.mesh());
        double affordable = -communicator.max(-affordable(level));
        for (double least = HARMLESS_RATIO; ; least *= RATIO_STEP) {
            boolean[] chosen = unknownsOfCells(level, ratios, least);
            double count = communicator.sum((double) IntStream.range(0, space.ownedSize())
                    .filter(dof -> chosen[dof])
                    .count());
            if (count <= affordable) {
                return Optional.of(count == 0 ? new Unaffordable() : solveIn(level, chosen, least));
            }
        }
    }

    /** Returns whether any cell is stretched 10 to 1 or more. Collective. */
    public static boolean occurIn(Mesh mesh) {
        return mesh.partition()
                .communicator()
                .any(Arrays.stream(MeshQuality.aspectRatios(mesh)).anyMatch(ratio -> ratio >= TROUBLING_RATIO));
    }

    private static Relaxation solveIn(SlabLevel level, boolean[] chosen, double leastRatio) {
        CoarseBasis basis = CoarseBasis.chosen(level, chosen);
        String description = String.format(
                Locale.ROOT,
                "sparse LU in %d spatial unknowns of the cells stretched beyond %.1f to 1%s",
                basis.size(),
                leastRatio,
                leastRatio > HARMLESS_RATIO ? ", which are all that its size limit allows" : "");
        return new LayerCorrection(level, new DirectSolver(level, basis, false, "thin-layer", description));
    }

    /** Stands in a report for the solve that is missing. */
    private static final class Unaffordable implements Relaxation {
        @Override
        public void smooth(double[] b, double[] x, boolean xIsZero) {}

        @Override
        public String describe() {
            return "no direct solve in the stretched cells, which exceed its size limit";
        }
    }

    private static double affordable(SlabLevel level) {
        int dimension = level.space().mesh().dimension();
        double nodes = level.timeNodes();
        double bytes = level.resources().memory().thinLayerBytes();
        return Math.min(MOST_UNKNOWNS[dimension] / nodes, bytes / (BYTES_PER_UNKNOWN[dimension] * nodes * nodes));
    }

    private static boolean[] unknownsOfCells(SlabLevel level, double[] ratios, double leastRatio) {
        Support cells = Support.cells(level.space());
        double[] counts = new double[level.space().size()];
        for (int item = 0; item < cells.count(); item++) {
            if (ratios[cells.cell(item)] >= leastRatio) {
                IntStream.of(cells.restriction(item).unknowns()).forEach(dof -> counts[dof]++);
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
