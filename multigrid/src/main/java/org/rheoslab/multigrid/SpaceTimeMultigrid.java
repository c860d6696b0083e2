package org.rheoslab.multigrid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Preconditioner;
import org.rheoslab.core.Timers;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.multigrid.direct.SingularMatrixException;

/**
 * One V-cycle as the preconditioner of a slab matrix that changes from solve to solve.
 *
 * <p>The finest defects always use the current operator; patches and coarse levels are kept as long as the {@link
 * RebuildPolicy} allows. See also {@link MultigridSettings#escalates}.
 */
public final class SpaceTimeMultigrid implements Preconditioner {
    private static final int PATIENCE_WHEN_OUTDATED = 15;

    private final SlabMatrix matrix;
    private final VectorSpace vectors;
    private final Simd simd;
    private final Timers timers;
    private final Staleness staleness;
    private final Escalation escalation;
    private final boolean impatient;
    private @Nullable VCycle cycle;
    private boolean fresh;

    /** Creates the preconditioner on the given space-time vectors. Its memory is taken at the first solve. */
    public SpaceTimeMultigrid(
            SlabMatrix matrix, MultigridSettings settings, VectorSpace vectors, Simd simd, Timers timers) {
        this.matrix = matrix;
        this.vectors = vectors;
        this.simd = simd;
        this.timers = timers;
        staleness = new Staleness(settings.rebuild());
        escalation =
                new Escalation(settings, matrix, vectors.size() / matrix.space().size());
        impatient = settings.rebuild() == RebuildPolicy.WHEN_IT_PAYS;
    }

    /** Says that a new time step begins. */
    public void timeStepBegan() {
        staleness.timeStepBegan();
        if (escalation.timeStepBegan()) {
            cycle = null;
        }
    }

    /** Says that the operator has changed so much, as with a new step length, that the set-up must not be kept. */
    public void invalidate() {
        staleness.demandRebuild();
    }

    /** Returns the cycle for the {@link SlabMatrix} as it is now, which must be the given Jacobian. */
    @Override
    public LinearOperator prepare(LinearOperator jacobian) {
        fresh = cycle == null || staleness.isRebuildDue();
        if (cycle != null && !fresh) {
            return cycle;
        }
        Timers.Section section = timers.section("multigrid set-up");
        section.start();
        try {
            if (cycle == null) {
                MultigridSettings settings = escalation.current();
                cycle = new VCycle(new Hierarchy(matrix, settings, vectors, simd), settings, timers);
            }
            // Stays demanded if the rebuild fails half-way.
            staleness.demandRebuild();
            cycle.rebuild();
            staleness.rebuilt();
            return cycle;
        } catch (SingularMatrixException e) {
            return new NoInverse(vectors.size());
        } finally {
            section.stop();
        }
    }

    @Override
    public int patience() {
        return !fresh && impatient ? PATIENCE_WHEN_OUTDATED : escalation.patience();
    }

    @Override
    public void linearSolveEnded(int iterations, double reduction) {
        staleness.linearSolveEnded(iterations, reduction);
        if (fresh && escalation.isPoor(iterations, reduction)) {
            climb();
        }
    }

    @Override
    public void nonlinearStepEnded(double reduction) {
        staleness.nonlinearStepEnded(reduction);
    }

    @Override
    public boolean strengthen() {
        staleness.demandRebuild();
        if (!fresh) {
            staleness.outdatedSetUpFailed();
        }
        return !fresh || cycle == null || climb();
    }

    /** Makes the linear solve fail as any other does, so that the caller can report it or try a shorter step. */
    private record NoInverse(int size) implements LinearOperator {
        @Override
        public void apply(double[] x, double[] y) {
            Arrays.fill(y, Double.NaN);
        }
    }

    private boolean climb() {
        if (!escalation.canClimb()) {
            return false;
        }
        escalation.climb();
        cycle = null;
        return true;
    }
}
