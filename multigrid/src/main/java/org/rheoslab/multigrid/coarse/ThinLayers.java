package org.rheoslab.multigrid.coarse;

import java.util.Arrays;
import java.util.Optional;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.MeshQuality;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.internal.Columns;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.smoothing.Relaxation;
import org.rheoslab.multigrid.smoothing.RestrictedVanka;

/**
 * The direct solve in a level's stretched cells, for those layers in which patches on columns of cells are not enough.
 *
 * <p>In a layer of parallelograms, a pressure that has the same slope along the layer in each cell, and alternates across it,
 * hardly acts on the velocity. It is too long for a patch and too fine for a coarse level. Split prisms have no rows of like
 * cells, and the columns of {@link RestrictedVanka} serve there.
 */
public final class ThinLayers {
    /** Iterations grow about as the aspect ratio. Below this one they cost less than the factorisation. */
    private static final double TROUBLING_RATIO = 10;

    private static final double HARMLESS_RATIO = 3;

    /** The {@link Columns#skew} of split prisms, also after one refinement, is more. */
    private static final double SKEW_OF_PARALLELOGRAMS = 0.25;

    /** The factors and the cells' matrices have at least so many entries for each of the latter. */
    private static final double LEAST_FILL = 2;

    // The multiplications of factors that are cheap on a process: a few seconds' worth, and a few set-ups' for each
    // cell.
    private static final double CHEAP_WORK = 1e11;
    private static final double CHEAP_WORK_PER_CELL = 3e7;

    private ThinLayers() {}

    /**
     * Returns the direct solve in all cells stretched beyond 3 to 1, if any is stretched 10 to 1 and the memory budget has
     * room. Each process eliminates the unknowns of its own cells. Collective.
     */
    public static Optional<Relaxation> correction(SlabLevel level) {
        return correction(level, Double.POSITIVE_INFINITY);
    }

    /**
     * Does the same, but leaves to patches on columns the layers of prisms, and those whose factors take more work than is in
     * proportion to the mesh. Collective.
     */
    public static Optional<Relaxation> cheapCorrection(SlabLevel level) {
        Mesh mesh = level.space().mesh();
        if (level.space().element().pressure() != Element.Pressure.DISCONTINUOUS) {
            return correction(level);
        }
        double cells = level.vectors().communicator().max(mesh.ownedCellCount());
        return new Columns(mesh).skew() > SKEW_OF_PARALLELOGRAMS
                ? Optional.empty()
                : correction(level, level.timeNodes() * level.timeNodes() * (CHEAP_WORK + CHEAP_WORK_PER_CELL * cells));
    }

    private static Optional<Relaxation> correction(SlabLevel level, double mostMultiplications) {
        Space space = level.space();
        if (!occurIn(space.mesh())) {
            return Optional.empty();
        }
        double[] ratios = MeshQuality.aspectRatios(space.mesh());
        Support thin = Support.cells(space, cell -> ratios[cell] >= HARMLESS_RATIO);
        if (!fits(level, LEAST_FILL * thin.count() * thin.unknowns() * thin.unknowns() * Double.BYTES)) {
            return Optional.empty();
        }
        return Optional.of(new LayerCorrection(level, thin, "thin-layer", "stretched"))
                .filter(direct -> fits(level, direct.lu.bytes()) && direct.lu.multiplications() <= mostMultiplications)
                .map(Relaxation.class::cast);
    }

    /** Returns whether any cell is stretched 10 to 1 or more. Collective. */
    public static boolean occurIn(Mesh mesh) {
        return mesh.partition()
                .communicator()
                .any(Arrays.stream(MeshQuality.aspectRatios(mesh)).anyMatch(ratio -> ratio >= TROUBLING_RATIO));
    }

    private static boolean fits(SlabLevel level, double bytes) {
        return !level.vectors()
                .communicator()
                .any(bytes > level.resources().memory().thinLayerBytes());
    }
}
