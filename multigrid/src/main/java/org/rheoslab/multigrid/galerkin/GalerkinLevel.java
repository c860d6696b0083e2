package org.rheoslab.multigrid.galerkin;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.internal.StoredOperator;
import org.rheoslab.multigrid.level.CoarseLevel;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SetUp;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.level.Transfer;

/** A level whose operator is {@code P^T A P}, kept as local matrices, for the {@link SlabLevel#matrix} of a finer one. */
public final class GalerkinLevel implements CoarseLevel {
    private final SetUp projection;
    private final StoredOperator operator;
    private final SlabLevel level;
    private final Transfer transfer;

    private GalerkinLevel(
            SlabLevel fine, Space space, IntPredicate fixed, KroneckerSum matrix, SetUp projection, Transfer transfer) {
        this.projection = projection;
        this.transfer = transfer;
        VectorSpace vectors =
                new VectorSpace(space.distribution(), fine.vectors().workers()).interleaved(matrix.timeNodes());
        operator = new StoredOperator(matrix, vectors, fine.resources().simd());
        level = SlabLevel.of(space, vectors, operator, matrix, fixed, fine.pressureFloats(), fine.resources());
    }

    /**
     * Returns the level of a space that is nested in the fine one: of a lower degree, or on one of its parents. Its functions
     * are cut off at the fixed unknowns. Collective.
     */
    public static GalerkinLevel inSpace(SlabLevel fine, Space coarse) {
        return inSpace(fine, coarse, dof -> false);
    }

    /** Does as {@link #inSpace(SlabLevel, Space)}, with functions that are cut off at some more of the fine unknowns. */
    public static GalerkinLevel inSpace(SlabLevel fine, Space coarse, IntPredicate cutOff) {
        return inSpace(fine, coarse, cutOff, 1);
    }

    /**
     * Does the same, and multiplies the penalties on jumps by a factor. The product alone leaves the fine cells' {@code h^2} in
     * their weight, so that each level is less stabilised than the last; on a parent mesh the factor 4 makes up for that.
     * On a coarser mesh it is applied once for each level by which a face has grown.
     */
    public static GalerkinLevel inSpace(SlabLevel fine, Space coarse, IntPredicate cutOff, double penaltyFactor) {
        requireOnlyHangingNodes(fine, fine.space());
        requireOnlyHangingNodes(fine, coarse);
        SparseMatrix prolongation = withoutRows(fine.space().prolongationFrom(coarse), cutOff.or(fine::isFixed));
        GalerkinProjection projection = new GalerkinProjection(
                fine, coarse, prolongation, Require.positive("the factor of the penalties", penaltyFactor));
        return new GalerkinLevel(
                fine,
                coarse,
                fine.space().mesh().isLocallyRefined() ? emptyColumns(prolongation, coarse) : dof -> false,
                projection.coarseMatrix(),
                projection,
                Transfer.inSpace(fine, coarse, prolongation));
    }

    /** Returns the level with the same spatial unknowns and a lower degree in time. Collective. */
    public static GalerkinLevel inTime(SlabLevel fine, int degree) {
        Require.inRange("the coarse degree in time", degree, 0, fine.timeNodes() - 1);
        requireOnlyHangingNodes(fine, fine.space());
        TimeProjection projection = new TimeProjection(fine, degree);
        return new GalerkinLevel(
                fine, fine.space(), fine::isFixed, projection.coarseMatrix(), projection, projection.transfer());
    }

    @Override
    public SlabLevel level() {
        return level;
    }

    @Override
    public Transfer transfer() {
        return transfer;
    }

    @Override
    public List<MatrixSink> sinks() {
        return projection.sinks();
    }

    @Override
    public void rebuilt() {
        projection.rebuilt();
        operator.readTimeFactors();
    }

    @Override
    public String toString() {
        return "GalerkinLevel[" + level + "]";
    }

    /** Another master may lie outside the parent of the cell that needs it, where a local product has no room for it. */
    private static void requireOnlyHangingNodes(SlabLevel fine, Space space) {
        if (fine.vectors().communicator().any(!space.constraints().tieOnlyHangingNodes())) {
            throw new InvalidInputException("a space with constraints of your own has no Galerkin level;"
                    + " end the hierarchy there, with a DirectSolver");
        }
    }

    /** In a cell that is not coarsened, nothing is left of a function that is cut off at its own node. Collective. */
    private static IntPredicate emptyColumns(SparseMatrix prolongation, Space coarse) {
        double[] entries = new double[coarse.size()];
        IntStream.of(prolongation.columns()).forEach(column -> entries[column]++);
        coarse.distribution().sumEverywhere(entries);
        return dof -> entries[dof] == 0;
    }

    private static SparseMatrix withoutRows(SparseMatrix full, IntPredicate emptied) {
        if (IntStream.range(0, full.rowCount()).noneMatch(emptied)) {
            return full;
        }
        SparseMatrix.Builder free = new SparseMatrix.Builder(full.columnCount());
        for (int row = 0; row < full.rowCount(); row++) {
            for (int at = full.rowStart()[row]; at < full.rowStart()[row + 1] && !emptied.test(row); at++) {
                free.add(full.columns()[at], full.values()[at]);
            }
            free.endRow();
        }
        return free.build();
    }
}
