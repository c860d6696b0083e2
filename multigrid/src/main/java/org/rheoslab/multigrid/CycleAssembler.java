package org.rheoslab.multigrid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.coarse.CoarseSolver;
import org.rheoslab.multigrid.coarse.DirectSolver;
import org.rheoslab.multigrid.coarse.HatMultigrid;
import org.rheoslab.multigrid.coarse.RefinedCells;
import org.rheoslab.multigrid.coarse.ThinLayers;
import org.rheoslab.multigrid.cycle.Smoothing;
import org.rheoslab.multigrid.cycle.VCycle;
import org.rheoslab.multigrid.galerkin.GalerkinLevel;
import org.rheoslab.multigrid.level.CoarseLevel;
import org.rheoslab.multigrid.level.Hierarchy;
import org.rheoslab.multigrid.level.Resources;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.smoothing.Relaxation;
import org.rheoslab.multigrid.smoothing.RestrictedVanka;
import org.rheoslab.multigrid.smoothing.RestrictedVanka.Shape;

/** Chooses the parts of one cycle as the settings say, and joins them. */
final class CycleAssembler {
    /** A finest level with no coarser one and more spatial unknowns is smoothed, and corrected in hat functions. */
    private static final int LARGEST_WHOLE_LEVEL = 4_000;

    /** In 2D the factors grow little faster than the mesh, and up to here their share of a cycle is small. */
    private static final int LARGEST_PLANE_LEVEL_OVER_DIRECT_HATS = 500_000;

    /** Hats have a wide stencil, and one more level of them costs less than their factors. */
    private static final int COARSEST_OVER_LAST_HATS = 4;

    private static final double DAMPING_OF_COLUMNS = 0.7;

    // A larger coarsest level resolves more of the convection. These keep its share of a cycle's time small.
    private static final int ALWAYS_CHEAP = 1_000;
    private static final int CHEAP_TWO_LEVELS_DOWN = 4_000;
    private static final int TWO_LEVELS_DOWN = 14;
    private static final int FINEST_OVER_COARSEST = 15;

    private final SlabMatrix matrix;
    private final MultigridSettings settings;
    private final VectorSpace vectors;
    private final Resources resources;

    CycleAssembler(SlabMatrix matrix, MultigridSettings settings, VectorSpace vectors, Resources resources) {
        this.matrix = matrix;
        this.settings = settings;
        this.vectors = vectors;
        this.resources = resources;
    }

    /** Collective. */
    VCycle assemble() {
        SlabLevel finest = matrix.toLevel(settings.surrogate(), vectors, resources);
        Hierarchy hierarchy = settings.hierarchy().orElse(this::galerkinLevels).create(finest);
        CoarseSolver coarseSolver = settings.coarseSolver()
                .orElse(last -> coarseSolver(last, endsNearTheFinest(hierarchy)))
                .create(hierarchy.coarsest());
        List<Smoothing> smoothings = new ArrayList<>();
        List<SlabLevel> levels = hierarchy.levels();
        for (int i = 0; i < levels.size(); i++) {
            SlabLevel level = levels.get(i);
            boolean solved = level.equals(hierarchy.coarsest()) && coarseSolver.isExact();
            // The patches of split tetrahedra would not fit into the memory, were they kept whole.
            boolean restricted =
                    coarseSolver instanceof HatMultigrid && level.space().mesh().dimension() == 3;
            Smoothing steps = solved || skipsParents(levels, i - 1) ? Smoothing.none() : smoothing(level, restricted);
            smoothings.add(skipsParents(levels, i) ? steps.withFirstAfter(RefinedCells.correction(level)) : steps);
        }
        return new VCycle(hierarchy, smoothings, coarseSolver);
    }

    /** The unrefined mesh may have most of a locally refined one's unknowns, and then costs as much to factorise. */
    private boolean endsNearTheFinest(Hierarchy hierarchy) {
        return hierarchy.coarser().isEmpty()
                || (hierarchy.finest().space().mesh().isLocallyRefined()
                        && !settings.hasRobustLevels()
                        && 3 * spatialUnknowns(hierarchy.coarsest()) > spatialUnknowns(hierarchy.finest()));
    }

    /** Returns whether a level with few refined cells is followed by the unrefined mesh. */
    private static boolean skipsParents(List<SlabLevel> levels, int number) {
        return number >= 0
                && number + 1 < levels.size()
                && levels.get(number + 1).space().mesh().maxLevel() == 0
                && RefinedCells.areFew(levels.get(number));
    }

    private Smoothing smoothing(SlabLevel level, boolean restricted) {
        boolean thin =
                settings.solvesThinLayers() && ThinLayers.occurIn(level.space().mesh());
        Optional<Relaxation> direct = !thin
                ? Optional.empty()
                : settings.savesMemory() ? ThinLayers.cheapCorrection(level) : ThinLayers.correction(level);
        boolean discontinuous = level.space().element().pressure() == Element.Pressure.DISCONTINUOUS;
        boolean columns = thin && direct.isEmpty() && discontinuous;
        if (discontinuous
                && (restricted || columns)
                && settings.smoother() instanceof Vanka vanka
                && vanka.damping().isPresent()
                && vanka.equals(Vanka.additive().withDamping(vanka.damping().getAsDouble()))) {
            Shape shape = columns ? Shape.CELLS_AND_COLUMNS : Shape.CELLS;
            return steps(
                    new RestrictedVanka(level, shape, vanka.damping().getAsDouble(), settings.savesMemory()), direct);
        }
        return steps(
                settings.smoother().create(Level.of(level)),
                columns ? Optional.of(new RestrictedVanka(level, Shape.COLUMNS, DAMPING_OF_COLUMNS, false)) : direct);
    }

    private Smoothing steps(Relaxation smoother, Optional<Relaxation> inThinLayers) {
        Smoothing steps = Smoothing.of(smoother, settings.preSteps(), settings.postSteps());
        return inThinLayers.map(steps::withFirstAfter).orElse(steps);
    }

    private CoarseSolver coarseSolver(SlabLevel last, boolean isFinest) {
        // Hat functions resolve convection poorly, so a level that is coarse already is solved whole if it may be.
        int most = Math.max(LARGEST_WHOLE_LEVEL, isFinest ? 0 : settings.coarsestUnknowns());
        if (spatialUnknowns(last) <= most) {
            return DirectSolver.whole(last);
        }
        return last.space().mesh().dimension() == 2 && spatialUnknowns(last) <= LARGEST_PLANE_LEVEL_OVER_DIRECT_HATS
                ? DirectSolver.inHatFunctions(last)
                : new HatMultigrid(last, settings.coarsestUnknowns() / COARSEST_OVER_LAST_HATS);
    }

    private Hierarchy galerkinLevels(SlabLevel finest) {
        Hierarchy hierarchy = Hierarchy.of(finest);
        if (vectors.communicator().any(!finest.space().constraints().tieOnlyHangingNodes())) {
            return hierarchy;
        }
        SlabLevel fine = settings.surrogate() == Surrogate.FINEST_PATCHES
                        && !matrix.exactTerms().equals(matrix.frozenTerms())
                ? matrix.toLevel(Surrogate.NONE, vectors, resources)
                : finest;
        for (Coarsening way : settings.coarsening()) {
            for (CoarseLevel next; (next = coarsen(fine, way, hierarchy)) != null; fine = next.level()) {
                hierarchy = hierarchy.plus(next);
            }
        }
        return hierarchy;
    }

    /** Returns null if that way of coarsening is spent. */
    private @Nullable CoarseLevel coarsen(SlabLevel fine, Coarsening way, Hierarchy above) {
        Mesh mesh = fine.space().mesh();
        Mesh parent = way == Coarsening.MESH ? MeshLevels.below(fine, settings.hasRobustLevels()) : null;
        Element element = fine.space().element();
        int lowestStableDegree = element.pressure() == Element.Pressure.NONE ? 1 : 2;
        boolean smallEnough = !above.coarser().isEmpty() && spatialUnknowns(fine) <= coarseEnough(above.finest());
        return switch (way) {
            case SPACE_DEGREE ->
                element.degree() > lowestStableDegree
                        ? inSpace(fine, new Space(mesh, element.withDegree((element.degree() + 1) / 2)))
                        : null;
            case MESH -> parent != null && !smallEnough ? inSpace(fine, new Space(parent, element)) : null;
            case TIME_DEGREE -> fine.timeNodes() > 1 ? GalerkinLevel.inTime(fine, (fine.timeNodes() - 1) / 2) : null;
        };
    }

    private CoarseLevel inSpace(SlabLevel fine, Space coarse) {
        double penaltyFactor =
                settings.hasRobustLevels() && coarse.mesh() != fine.space().mesh() ? 4 : 1;
        if (fine.space() != matrix.space() || !settings.truncatesAtWalls()) {
            return GalerkinLevel.inSpace(fine, coarse, dof -> false, penaltyFactor);
        }
        boolean[] walls = BoundaryNodes.mask(fine.space(), matrix.givenBoundaries());
        return GalerkinLevel.inSpace(fine, coarse, dof -> walls[dof], penaltyFactor);
    }

    private long coarseEnough(SlabLevel finest) {
        if (settings.hasRobustLevels()) {
            return settings.coarsestUnknowns();
        }
        long unknowns = spatialUnknowns(finest);
        long affordable = Math.max(
                unknowns / ((long) FINEST_OVER_COARSEST * finest.timeNodes() * finest.timeNodes()),
                Math.min(CHEAP_TWO_LEVELS_DOWN, unknowns / TWO_LEVELS_DOWN));
        return Math.min(settings.coarsestUnknowns(), Math.max(ALWAYS_CHEAP, affordable));
    }

    private static long spatialUnknowns(SlabLevel level) {
        return level.space().freeUnknowns();
    }
}
