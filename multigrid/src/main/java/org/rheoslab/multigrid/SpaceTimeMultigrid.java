package org.rheoslab.multigrid;

import org.jspecify.annotations.Nullable;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Preconditioner;
import org.rheoslab.core.Timers;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.simd.Simd;

/**
 * One V-cycle as the preconditioner of a slab matrix that changes from solve to solve.
 *
 * <p>The finest defects always use the current operator; patches and coarse levels are kept as long as the
 * {@link RebuildPolicy} allows. Patch inverses are stored as {@code float} until a solve fails on a fresh set-up.
 */
public final class SpaceTimeMultigrid implements Preconditioner {
    private final SlabMatrix matrix;
    private final MultigridSettings settings;
    private final VectorSpace vectors;
    private final Simd simd;
    private final Timers timers;
    private final Staleness staleness;
    private @Nullable VCycle cycle;
    private boolean doublePrecision;
    private boolean justRebuilt;

    /** Creates the preconditioner on the given space-time vectors. Its memory is taken at the first solve. */
    public SpaceTimeMultigrid(SlabMatrix matrix, MultigridSettings settings, VectorSpace vectors, Simd simd, Timers timers) {
        this.matrix = matrix;
        this.settings = settings;
        this.vectors = vectors;
        this.simd = simd;
        this.timers = timers;
        staleness = new Staleness(settings.rebuild());
    }

    /** Says that a new time step begins. */
    public void timeStepBegan() {
        staleness.timeStepBegan();
    }

    /** Says that the operator has changed so much, as with a new step length, that the set-up must not be kept. */
    public void invalidate() {
        staleness.demandRebuild();
    }

    /** Returns the cycle for the {@link SlabMatrix} as it is now, which must be the given Jacobian. */
    @Override
    public LinearOperator prepare(LinearOperator jacobian) {
        justRebuilt = cycle == null || staleness.isRebuildDue();
        if (cycle != null && !justRebuilt) {
            return cycle;
        }
        Timers.Section section = timers.section("multigrid set-up");
        section.start();
        try {
            if (cycle == null) {
                Hierarchy hierarchy = new Hierarchy(matrix, settings, vectors, simd);
                hierarchy.levels.forEach(level -> level.needsDoublePrecision = doublePrecision);
                cycle = new VCycle(hierarchy, settings, matrix.pressureFloats(), timers);
            }
            staleness.demandRebuild();
            cycle.rebuild();
            staleness.rebuilt();
            return cycle;
        } finally {
            section.stop();
        }
    }

    @Override
    public void linearSolveEnded(int iterations, double reduction) {
        staleness.linearSolveEnded(iterations, reduction);
    }

    @Override
    public void nonlinearStepEnded(double reduction) {
        staleness.nonlinearStepEnded(reduction);
    }

    @Override
    public boolean strengthen() {
        if (!justRebuilt) {
            staleness.demandRebuild();
            return true;
        }
        if (!doublePrecision) {
            doublePrecision = true;
            cycle = null;
            return true;
        }
        return false;
    }
}
