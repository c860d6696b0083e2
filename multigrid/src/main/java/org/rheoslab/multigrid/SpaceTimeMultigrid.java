package org.rheoslab.multigrid;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Preconditioner;
import org.rheoslab.core.Timers;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.math.DenseMatrices;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.multigrid.cycle.Multigrid;
import org.rheoslab.multigrid.cycle.MultigridReport;
import org.rheoslab.multigrid.cycle.VCycle;
import org.rheoslab.multigrid.level.Resources;

/**
 * The {@link Multigrid} preconditioner that {@link MultigridSettings} describe, for a slab matrix that changes from solve to
 * solve.
 */
public final class SpaceTimeMultigrid implements Preconditioner {
    private final SlabMatrix matrix;
    private final Supplier<Multigrid> maker;
    private @Nullable Multigrid multigrid;
    private Optional<DirectLadder> direct = Optional.empty();

    /** Creates the preconditioner on the given space-time vectors. Its memory is taken at the first solve. */
    public SpaceTimeMultigrid(
            SlabMatrix matrix, MultigridSettings settings, VectorSpace vectors, Simd simd, Timers timers) {
        this(matrix, settings, LinearSolver.MULTIGRID, vectors, simd, timers);
    }

    /** Creates the preconditioner, which may be a direct solve: a cycle of one level. */
    public SpaceTimeMultigrid(
            SlabMatrix matrix,
            MultigridSettings settings,
            LinearSolver choice,
            VectorSpace vectors,
            Simd simd,
            Timers timers) {
        this.matrix = matrix;
        Resources resources = new Resources(simd, timers, settings.memoryBudget());
        maker = () -> {
            direct = DirectLadder.ifChosen(choice, matrix, settings, vectors, resources);
            if (direct.isPresent()) {
                return new Multigrid(direct.get().cycles(), direct.get().rebuildRule(), timers);
            }
            List<Supplier<VCycle>> ladder =
                    Ladder.of(
                                    settings,
                                    matrix.space(),
                                    vectors.size() / matrix.space().size())
                            .stream()
                            .<Supplier<VCycle>>map(
                                    rung -> new CycleAssembler(matrix, rung, vectors, resources)::assemble)
                            .toList();
            return new Multigrid(ladder, settings.rebuildRule().create(), timers);
        };
    }

    /** Says that a new time step begins. */
    public void timeStepBegan() {
        multigrid().policy().timeStepBegan();
    }

    /** Says that a new time step begins whose mass term has this factor, so that a new step length is noticed. */
    public void timeStepBegan(double inertiaRate) {
        multigrid().policy().timeStepBegan(inertiaRate);
    }

    /** Says that the operator has changed so much that the set-up must not be kept. */
    public void invalidate() {
        if (multigrid != null) {
            multigrid.policy().invalidate();
        }
    }

    /** Returns about how much memory the direct solve takes in its present form, if one has been chosen. */
    public OptionalDouble directBytes() {
        return direct.stream().mapToDouble(DirectLadder::bytes).findAny();
    }

    /** Returns the cycles, the set-ups and their times since the last call. */
    public MultigridReport takeReport() {
        return multigrid == null ? MultigridReport.empty() : multigrid.takeReport();
    }

    /**
     * Returns {@code A M^-1}, the operator that FGMRES sees with a new set-up {@code M}, on the {@linkplain
     * SlabMatrix#freeEntries free entries} of a small problem on one process.
     */
    public DMatrixRMaj preconditionedMatrix() {
        int[] free = matrix.freeEntries();
        DMatrixRMaj jacobian = DenseMatrices.of(matrix.operator(), free);
        invalidate();
        LinearOperator cycle = prepare(matrix.operator());
        failure().ifPresent(reason -> {
            throw new ArithmeticException(reason);
        });
        return CommonOps_DDRM.mult(jacobian, DenseMatrices.of(cycle, free), new DMatrixRMaj());
    }

    /** Returns the cycle for the {@link SlabMatrix} as it is now, which must be the given Jacobian. */
    @Override
    public LinearOperator prepare(LinearOperator jacobian) {
        return multigrid().prepare(jacobian);
    }

    @Override
    public int patience() {
        return multigrid().patience();
    }

    @Override
    public boolean isHopeless(int iterations, double reduction, double tolerance) {
        return multigrid().isHopeless(iterations, reduction, tolerance);
    }

    @Override
    public void linearSolveEnded(int iterations, double reduction) {
        multigrid().linearSolveEnded(iterations, reduction);
    }

    @Override
    public void nonlinearStepEnded(double reduction) {
        multigrid().nonlinearStepEnded(reduction);
    }

    @Override
    public boolean strengthen() {
        return multigrid().strengthen();
    }

    @Override
    public Optional<String> failure() {
        return multigrid == null ? Optional.empty() : multigrid.failure();
    }

    @Override
    public String toString() {
        return multigrid == null ? "Multigrid[not set up]" : multigrid.toString();
    }

    /** The choice waits for the first step, whose factors in time it needs. Collective. */
    private Multigrid multigrid() {
        if (multigrid == null) {
            multigrid = maker.get();
        }
        return multigrid;
    }
}
