package org.rheoslab.multigrid.level;

import java.util.Arrays;
import java.util.function.Consumer;
import org.rheoslab.core.Require;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.Workers;

/** The transfer {@code I (x) P_x} between two meshes or two degrees in space. */
final class SpaceTransfer implements Transfer {
    private final SparseMatrix prolongation;
    private final SparseMatrix restriction;
    private final int timeNodes;
    private final Workers workers;
    private final Consumer<double[]> completeSum;
    private final Consumer<double[]> fetch;

    SpaceTransfer(SlabLevel fine, SparseMatrix allRows, Consumer<double[]> completeSum, Consumer<double[]> fetch) {
        int rows = fine.space().size();
        Require.inRange("the prolongation's rows", allRows.rowCount(), rows, rows);
        this.completeSum = completeSum;
        this.fetch = fetch;
        timeNodes = fine.timeNodes();
        workers = fine.vectors().workers();
        prolongation = allRows.firstRows(fine.space().ownedSize());
        restriction = prolongation.transpose();
    }

    @Override
    public void prolongAndAdd(double[] coarse, double[] fine) {
        fetch.accept(coarse);
        workers.forRanges(
                prolongation.rowCount(), (part, from, to) -> addProduct(prolongation, coarse, fine, from, to));
    }

    @Override
    public void restrict(double[] fine, double[] coarse) {
        workers.forRanges(restriction.rowCount(), (part, from, to) -> {
            Arrays.fill(coarse, from * timeNodes, to * timeNodes, 0);
            addProduct(restriction, fine, coarse, from, to);
        });
        completeSum.accept(coarse);
    }

    /** Takes the time nodes two at a time, so that a row's entries are read half as often. */
    private void addProduct(SparseMatrix matrix, double[] x, double[] y, int from, int to) {
        int[] start = matrix.rowStart();
        int[] columns = matrix.columns();
        double[] values = matrix.values();
        for (int node = 0; node < timeNodes; node += 2) {
            int next = Math.min(1, timeNodes - 1 - node);
            for (int row = from; row < to; row++) {
                int target = row * timeNodes + node;
                double first = y[target];
                double second = y[target + next];
                for (int at = start[row]; at < start[row + 1]; at++) {
                    int source = columns[at] * timeNodes + node;
                    first += values[at] * x[source];
                    second += values[at] * x[source + next];
                }
                y[target] = first;
                y[target + next] = second;
            }
        }
    }
}
