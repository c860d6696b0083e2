package org.rheoslab.multigrid;

import java.util.Arrays;
import java.util.function.Consumer;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Distribution;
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

    private SpaceTransfer(Level fine, SparseMatrix allRows, Consumer<double[]> completeSum, Consumer<double[]> fetch) {
        this.completeSum = completeSum;
        this.fetch = fetch;
        timeNodes = fine.timeNodes();
        workers = fine.vectors().workers();
        prolongation = allRows.firstRows(fine.space().ownedSize());
        restriction = prolongation.transpose();
    }

    /** Returns the transfer to a level whose vectors the processes share. */
    static SpaceTransfer toShared(Level fine, SparseMatrix prolongation, Distribution coarse) {
        return new SpaceTransfer(fine, prolongation, coarse::collectGhosts, coarse::updateGhosts);
    }

    /** Returns the transfer to a basis of which every process has all. */
    static SpaceTransfer toGathered(Level fine, CoarseBasis basis) {
        Communicator communicator = fine.vectors().communicator();
        return new SpaceTransfer(fine, basis.prolongation(), sum -> communicator.sum(sum, sum.length), whole -> {});
    }

    /** Returns a prolongation with some rows emptied. */
    static SparseMatrix withoutRows(SparseMatrix full, boolean[] emptied) {
        SparseMatrix.Builder free = new SparseMatrix.Builder(full.columnCount());
        for (int row = 0; row < full.rowCount(); row++) {
            for (int at = full.rowStart()[row]; !emptied[row] && at < full.rowStart()[row + 1]; at++) {
                free.add(full.columns()[at], full.values()[at]);
            }
            free.endRow();
        }
        return free.build();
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
