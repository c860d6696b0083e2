package org.rheoslab.multigrid.galerkin;

import java.util.Arrays;
import org.apache.commons.math3.linear.RealMatrix;
import org.rheoslab.core.Workers;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.level.Transfer;

/** The transfer {@code P_t (x) I} between two degrees in time. */
final class TimeTransfer implements Transfer {
    private final double[][] prolongation;
    private final double[][] restriction;
    private final SlabLevel fine;
    private final Workers workers;

    TimeTransfer(SlabLevel fine, RealMatrix prolongation) {
        this.fine = fine;
        workers = fine.vectors().workers();
        this.prolongation = prolongation.getData();
        restriction = prolongation.transpose().getData();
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
