package org.rheoslab.multigrid.galerkin;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.multigrid.internal.StoredMatrices;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SetUp;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.level.Transfer;
import org.rheoslab.timedg.RadauBasis;

/** Forms the time factors {@code P_t^T T P_t} of a lower degree in time, which shares the stored spatial factors. */
final class TimeProjection implements SetUp {
    private final SlabLevel fine;
    private final RealMatrix prolongation;
    private final KroneckerSum coarseMatrix;

    /** Stores the spatial factors, if the fine level does not. */
    private final @Nullable GalerkinProjection copy;

    TimeProjection(SlabLevel fine, int degree) {
        this.fine = fine;
        prolongation = MatrixUtils.createRealMatrix(
                new RadauBasis(fine.timeNodes() - 1).prolongationFrom(new RadauBasis(degree)));
        boolean stored = fine.matrix().sets().stream().allMatch(StoredMatrices.class::isInstance);
        copy = stored ? null : new GalerkinProjection(fine, fine.space(), identityOnFreeUnknowns(fine), 1);
        KroneckerSum spatial = copy == null ? fine.matrix() : copy.coarseMatrix();
        coarseMatrix = new KroneckerSum(
                Stream.generate(() -> new double[degree + 1][degree + 1])
                        .limit(spatial.termCount())
                        .toList(),
                IntStream.range(0, spatial.termCount()).mapToObj(spatial::space).toList());
        projectTimeFactors();
    }

    KroneckerSum coarseMatrix() {
        return coarseMatrix;
    }

    Transfer transfer() {
        return new TimeTransfer(fine, prolongation);
    }

    @Override
    public List<MatrixSink> sinks() {
        return copy == null ? List.of() : copy.sinks();
    }

    @Override
    public void rebuilt() {
        if (copy != null) {
            copy.rebuilt();
        }
        projectTimeFactors();
    }

    private void projectTimeFactors() {
        for (int term = 0; term < coarseMatrix.termCount(); term++) {
            RealMatrix time = MatrixUtils.createRealMatrix(fine.matrix().time(term));
            Arrays.setAll(
                    coarseMatrix.time(term),
                    prolongation.transpose().multiply(time).multiply(prolongation)::getRow);
        }
    }

    private static SparseMatrix identityOnFreeUnknowns(SlabLevel level) {
        SparseMatrix.Builder identity = new SparseMatrix.Builder(level.space().size());
        for (int dof = 0; dof < level.space().size(); dof++) {
            if (!level.isFixed(dof)) {
                identity.add(dof, 1);
            }
            identity.endRow();
        }
        return identity.build();
    }
}
