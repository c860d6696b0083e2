package org.rheoslab.multigrid;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.rheoslab.core.Workers;
import org.rheoslab.timedg.RadauBasis;

/** The transfer {@code P_t (x) I} between two degrees in time, and the time factors {@code P_t^T T P_t}. */
final class TimeTransfer implements Transfer {
    private final double[][] prolongation;
    private final double[][] restriction;
    private final Level fine;
    private final Workers workers;
    private final List<KroneckerTerm> fineTerms;
    private final List<KroneckerTerm> coarseTerms;

    /** The spatial factors of {@code fineTerms} are shared with the coarse level. */
    TimeTransfer(Level fine, int coarseNodes, List<KroneckerTerm> fineTerms) {
        this.fine = fine;
        this.fineTerms = fineTerms;
        workers = fine.vectors().workers();
        prolongation = new RadauBasis(fine.timeNodes() - 1).prolongationFrom(new RadauBasis(coarseNodes - 1));
        restriction = MatrixUtils.createRealMatrix(prolongation).transpose().getData();
        coarseTerms = fineTerms.stream()
                .map(term -> new KroneckerTerm(new double[coarseNodes][coarseNodes], term.space()))
                .toList();
    }

    List<KroneckerTerm> coarseTerms() {
        return coarseTerms;
    }

    void projectTimeFactors() {
        RealMatrix p = MatrixUtils.createRealMatrix(prolongation);
        for (int term = 0; term < fineTerms.size(); term++) {
            RealMatrix time = MatrixUtils.createRealMatrix(fineTerms.get(term).time());
            Arrays.setAll(
                    coarseTerms.get(term).time(), p.transpose().multiply(time).multiply(p)::getRow);
        }
    }

    @Override
    public void prolongAndAdd(double[] coarse, double[] fineVector) {
        addProduct(prolongation, coarse, fineVector);
    }

    @Override
    public void restrict(double[] fineVector, double[] coarse) {
        Arrays.fill(coarse, 0);
        addProduct(restriction, fineVector, coarse);
    }

    private void addProduct(double[][] matrix, double[] x, double[] y) {
        workers.forRanges(fine.space().size(), (part, from, to) -> {
            for (int i = 0; i < matrix.length; i++) {
                for (int j = 0; j < matrix[i].length; j++) {
                    for (int dof = from; dof < to; dof++) {
                        y[dof * matrix.length + i] += matrix[i][j] * x[dof * matrix[i].length + j];
                    }
                }
            }
        });
    }
}
