package org.rheoslab.multigrid.coarse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.SparseMatrix;

/**
 * The step from a {@link SharedMatrix} to a coarser one, {@code P^T (A - G^T D^-1 G) P}. Here {@code G} is the gradient and
 * {@code D} the velocities' diagonal. The coarse velocities and pressures are of equal order, and the second term makes them
 * stable: it is the response to a pressure of the velocities that are left out.
 */
final class AlgebraicTransfer {
    final SharedMatrix coarse;

    private final SharedMatrix fine;
    private final SparseMatrix prolongation;
    private final BitSet pressures;

    // The row of A P at hand: its columns, those of them that are pressures, and its complex entries.
    private final IntArrayList reached = new IntArrayList();
    private final IntArrayList reachedPressures = new IntArrayList();
    private final boolean[] isReached;
    private final double[] product;

    /** Collective. The prolongation and the coarse pressures are whole, with global numbers. */
    AlgebraicTransfer(SharedMatrix fine, SparseMatrix prolongation, BitSet pressures, int unit) {
        this.fine = fine;
        this.prolongation = prolongation;
        this.pressures = pressures;
        isReached = new boolean[prolongation.columnCount()];
        product = new double[2 * isReached.length];
        coarse = new SharedMatrix(fine.vectors, pattern(), pressures, unit, fine.parts);
    }

    /** Forms the coarse matrix, after the fine one's smoother has been factorised. Collective. */
    void project(IncompleteLu smoother) {
        coarse.clear();
        int[] entryOfColumn = new int[coarse.halo.size()];
        double[] factor = new double[2];
        for (int row = 0; row < fine.halo.owned; row++) {
            multiplyRow(row);
            int global = fine.halo.first + row;
            for (int at = prolongation.rowStart()[global]; at < prolongation.rowStart()[global + 1]; at++) {
                add(prolongation.columns()[at], reached, prolongation.values()[at], 0, entryOfColumn);
            }
            for (int i = 0; !fine.isPressure(row) && i < reachedPressures.size(); i++) {
                int pressure = reachedPressures.getInt(i);
                factor[0] = smoother.sizes[fine.parts * row];
                factor[1] = smoother.imaginaryPart(smoother.sizes, row);
                IncompleteLu.invert(factor);
                IncompleteLu.multiply(factor, 0, product[2 * pressure], product[2 * pressure + 1]);
                add(pressure, reachedPressures, -factor[0], -factor[1], entryOfColumn);
            }
        }
        coarse.complete();
    }

    /** Overwrites {@code target} with {@code P^T defect}. Collective. */
    void restrict(double[] defect, double[] target) {
        Arrays.fill(target, 0);
        int[] start = prolongation.rowStart();
        int parts = fine.parts;
        for (int row = 0, global = fine.halo.first; row < fine.halo.owned; row++, global++) {
            for (int at = start[global]; at < start[global + 1]; at++) {
                int place = parts * coarse.halo.localOf[prolongation.columns()[at]];
                for (int part = 0; part < parts; part++) {
                    target[place + part] += prolongation.values()[at] * defect[parts * row + part];
                }
            }
        }
        coarse.vectors.distribution().collectGhosts(target);
    }

    /** Adds {@code P correction} to {@code x}. Collective. */
    void prolongAndAdd(double[] correction, double[] x) {
        coarse.vectors.distribution().updateGhosts(correction);
        int[] start = prolongation.rowStart();
        int parts = fine.parts;
        for (int row = 0, global = fine.halo.first; row < fine.halo.owned; row++, global++) {
            for (int at = start[global]; at < start[global + 1]; at++) {
                int place = parts * coarse.halo.localOf[prolongation.columns()[at]];
                for (int part = 0; part < parts; part++) {
                    x[parts * row + part] += prolongation.values()[at] * correction[place + part];
                }
            }
        }
    }

    private int[][] pattern() {
        IntOpenHashSet[] rows = new IntOpenHashSet[isReached.length];
        Arrays.setAll(rows, row -> new IntOpenHashSet(0));
        for (int row = 0; row < fine.halo.owned; row++) {
            Interruption.poll();
            multiplyRow(row);
            int global = fine.halo.first + row;
            for (int at = prolongation.rowStart()[global]; at < prolongation.rowStart()[global + 1]; at++) {
                addAll(reached, rows[prolongation.columns()[at]]);
            }
            for (int i = 0; !fine.isPressure(row) && i < reachedPressures.size(); i++) {
                addAll(reachedPressures, rows[reachedPressures.getInt(i)]);
            }
        }
        int[][] pattern = new int[rows.length][];
        for (int row = 0; row < rows.length; row++) {
            pattern[row] = rows[row].isEmpty() ? IntArrays.EMPTY_ARRAY : rows[row].toIntArray();
            Arrays.sort(pattern[row]);
        }
        return pattern;
    }

    private static void addAll(IntArrayList columns, IntOpenHashSet row) {
        for (int i = 0; i < columns.size(); i++) {
            row.add(columns.getInt(i));
        }
    }

    private void multiplyRow(int row) {
        for (int i = 0; i < reached.size(); i++) {
            int column = reached.getInt(i);
            isReached[column] = false;
            product[2 * column] = 0;
            product[2 * column + 1] = 0;
        }
        reached.clear();
        reachedPressures.clear();
        int[] start = prolongation.rowStart();
        int[] columns = prolongation.columns();
        double[] weights = prolongation.values();
        for (int entry = fine.rowStart[row]; entry < fine.rowStart[row + 1]; entry++) {
            int global = fine.halo.globalOf[fine.columns[entry]];
            double re = fine.values[0][entry];
            double im = fine.parts == 1 ? 0 : fine.values[1][entry];
            for (int at = start[global]; at < start[global + 1]; at++) {
                int column = columns[at];
                if (!isReached[column]) {
                    reach(column);
                }
                product[2 * column] += re * weights[at];
                product[2 * column + 1] += im * weights[at];
            }
        }
    }

    private void reach(int column) {
        isReached[column] = true;
        reached.add(column);
        if (pressures.get(column)) {
            reachedPressures.add(column);
        }
    }

    /** Adds a complex multiple of some entries of the row at hand to a coarse row. */
    private void add(int row, IntArrayList columns, double re, double im, int[] entryOfColumn) {
        coarse.findEntries(coarse.halo.localOf[row], entryOfColumn);
        for (int i = 0; i < columns.size(); i++) {
            int column = columns.getInt(i);
            int entry = entryOfColumn[coarse.halo.localOf[column]];
            coarse.values[0][entry] += re * product[2 * column] - im * product[2 * column + 1];
            if (coarse.parts == 2) {
                coarse.values[1][entry] += re * product[2 * column + 1] + im * product[2 * column];
            }
        }
    }
}
