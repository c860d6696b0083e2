package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.rheoslab.core.SparseMatrix;

/**
 * The matrix being factorised, with a factor for each row that makes its largest entry 1. Columns without a diagonal
 * are left out of that: they have other units, and scaling a column does not change the choice of pivots.
 */
final class ScaledMatrix implements Entries<double[]> {
    private static final double HELD = 1e8;
    private static final double MOST_GROWTH = 50;

    final int[] rowStart;
    final int[] columns;

    /** The real values, and the imaginary ones if there are any. */
    final double[][] values;

    final double[] rowScale;

    /** One over the largest entry of each column, once the rows are scaled. */
    final double[] columnScale;

    private final boolean[] zeroDiagonal;
    private final double[] columnWeight;

    ScaledMatrix(SparseMatrix pattern, boolean[] zeroDiagonal, int parts) {
        this.zeroDiagonal = zeroDiagonal;
        rowStart = pattern.rowStart();
        columns = pattern.columns();
        values = new double[parts][];
        columnWeight = new double[zeroDiagonal.length];
        rowScale = new double[zeroDiagonal.length];
        columnScale = new double[zeroDiagonal.length];
    }

    /** Finds the scales of the current {@link #values}. */
    void equilibrate() {
        Arrays.fill(columnScale, 0);
        Arrays.setAll(columnWeight, this::weightOf);
        for (int row = 0; row < rowScale.length; row++) {
            double largest = 0;
            double total = 0;
            for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
                double size = magnitude(entry);
                total += size;
                double weighted = size * columnWeight[columns[entry]];
                largest = weighted > largest ? weighted : largest;
            }
            double scale = 1 / (largest > 0 ? largest : total);
            if (!Double.isFinite(total) || !Double.isFinite(scale)) {
                throw new SingularMatrixException("row " + row + " of the matrix "
                        + (Double.isFinite(total) ? "is zero" : "has an entry that is not finite"));
            }
            rowScale[row] = scale;
            for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
                double size = scale * magnitude(entry);
                columnScale[columns[entry]] = Math.max(columnScale[columns[entry]], size);
            }
        }
        Arrays.setAll(columnScale, column -> columnScale[column] > 0 ? 1 / columnScale[column] : 1);
    }

    @Override
    public double mostGrowth() {
        return MOST_GROWTH;
    }

    @Override
    public void addTo(FrontalMatrix<double[]> front, IntArrayList entries) {
        int[] runs = entries.elements();
        for (int part = 0; part < values.length; part++) {
            for (int run = 0; run < entries.size(); run += 3) {
                int at = front.rowPlace[runs[run]] + part * front.stride;
                double scale = rowScale[runs[run]];
                for (int entry = runs[run + 1]; entry < runs[run + 2]; entry++) {
                    front.values[at + front.columnPlace[columns[entry]]] =
                            scale * values[part][entry] * columnScale[columns[entry]];
                }
            }
        }
    }

    /**
     * An unknown that a penalty holds is tiny, so its huge entries in other rows must not set those rows' scales. It
     * shows in a diagonal far above the row's entries in the columns without one, however the row is scaled.
     */
    private double weightOf(int unknown) {
        double diagonal = 0;
        double coupling = 0;
        for (int entry = rowStart[unknown]; entry < rowStart[unknown + 1]; entry++) {
            if (columns[entry] == unknown) {
                diagonal = magnitude(entry);
            } else if (zeroDiagonal[columns[entry]]) {
                coupling += magnitude(entry);
            }
        }
        boolean held = coupling > 0 && diagonal > HELD * coupling;
        return zeroDiagonal[unknown] ? 0 : held ? HELD * coupling / diagonal : 1;
    }

    private double magnitude(int entry) {
        return Math.abs(values[0][entry]) + (values.length == 1 ? 0 : Math.abs(values[1][entry]));
    }
}
