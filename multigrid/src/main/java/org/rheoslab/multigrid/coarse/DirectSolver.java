package org.rheoslab.multigrid.coarse;

import java.util.List;
import org.rheoslab.multigrid.direct.SingularMatrixException;
import org.rheoslab.multigrid.internal.ModalInverse;
import org.rheoslab.multigrid.internal.Supply;
import org.rheoslab.multigrid.internal.TimeModes;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.level.Transfer;

/**
 * The correction {@code P (P^T A P)^-1 P^T} in some functions {@code P} of a level, by a sparse LU that every process holds
 * whole. {@link #rebuilt} throws a {@link SingularMatrixException} if that matrix is singular.
 */
public final class DirectSolver implements CoarseSolver {
    private final boolean exact;
    private final String description;
    private final Supply supply;
    private final SubspaceCorrection correction;

    private DirectSolver(SlabLevel level, CoarseBasis basis, boolean exact, String description) {
        this.exact = exact;
        this.description = description;
        CoarseMatrices matrices = new CoarseMatrices(level, basis);
        supply = new Supply(level, List.of(matrices));
        Transfer transfer = Transfer.toReplicated(level, basis.prolongation());
        TimeModes time = TimeModes.of(level.matrix());
        ModalInverse inverse = new ModalInverse(
                level.matrix(),
                time,
                basis.size(),
                time.modes().stream()
                        .map(mode -> new AssembledMode(level, matrices, basis, mode))
                        .toList());
        correction = new SubspaceCorrection(
                level, inverse, basis.size() * level.timeNodes(), transfer::restrict, transfer::prolongAndAdd);
    }

    /** Returns the solver in all free unknowns of a level. Collective. */
    public static DirectSolver whole(SlabLevel level) {
        CoarseBasis basis = CoarseBasis.whole(level);
        return new DirectSolver(level, basis, true, "sparse LU of the whole level");
    }

    /**
     * Returns the solver in hat functions about twice as wide as the cells, which are found from the mesh's connectivity
     * alone. The level must be smoothed too. Collective.
     */
    public static DirectSolver inHatFunctions(SlabLevel level) {
        CoarseBasis basis = HatSpace.of(level);
        return new DirectSolver(level, basis, false, "sparse LU in " + basis.size() + " hat functions");
    }

    @Override
    public List<MatrixSink> sinks() {
        return supply.sinks();
    }

    @Override
    public void rebuilt() {
        supply.complete();
        correction.factorize();
    }

    @Override
    public void addCorrection(double[] defect, double[] x) {
        correction.add(defect, x);
    }

    @Override
    public boolean isExact() {
        return exact;
    }

    @Override
    public String describe() {
        return description;
    }

    @Override
    public String toString() {
        return describe();
    }
}
