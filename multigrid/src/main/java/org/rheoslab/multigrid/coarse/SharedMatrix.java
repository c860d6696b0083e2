package org.rheoslab.multigrid.coarse;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Exchange;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Require;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.Workers;

/**
 * A real or complex sparse matrix whose rows are shared among the processes. Each adds to any rows of its pattern, and
 * {@link #complete} then sums them at their owners. In a vector the parts of a number are adjacent.
 */
final class SharedMatrix implements LinearOperator {
    final Halo halo;
    final VectorSpace vectors;
    final int parts;

    /** Rows and columns have local numbers. A row's entries ascend by their global ones. */
    final int[] rowStart;

    final int[] columns;

    /** {@code [real, imaginary][entry]} */
    final double[][] values;

    /** Which global unknowns are pressures. */
    final BitSet pressures;

    private final Exchange exchange;

    /** The entry to which each number from another process belongs. */
    private final int[] arrivals;

    /**
     * Collective.
     *
     * @param pattern for each global row, the ascending columns to which this process adds; it is used up
     * @param pressures which global unknowns are pressures
     * @param unit as in a {@link Halo}
     */
    SharedMatrix(VectorSpace fine, int[][] pattern, BitSet pressures, int unit, int parts) {
        this.parts = parts;
        this.pressures = pressures;
        Communicator communicator = fine.communicator();
        int[] starts = Halo.starts(communicator, pattern.length, unit);
        int[] sendCounts = new int[communicator.size()];
        double[][] outgoing = new double[communicator.size()][];
        for (int rank = 0; rank < outgoing.length; rank++) {
            DoubleArrayList pairs = new DoubleArrayList();
            for (int row = starts[rank]; rank != communicator.rank() && row < starts[rank + 1]; row++) {
                for (int column : pattern[row]) {
                    pairs.add(row);
                    pairs.add(column);
                }
            }
            outgoing[rank] = pairs.toDoubleArray();
            sendCounts[rank] = pairs.size() / 2;
        }
        double[][] incoming = communicator.allToAll(outgoing);
        Arrays.stream(incoming).forEach(pairs -> merge(pairs, pattern));
        for (int row = starts[communicator.rank()]; row < starts[communicator.rank() + 1]; row++) {
            pattern[row] = Arrays.binarySearch(pattern[row], row) >= 0 ? pattern[row] : union(pattern[row], row);
        }
        halo = new Halo(communicator, pattern.length, unit, unknownsOf(pattern));
        vectors = new VectorSpace(halo.distribution, fine.workers()).interleaved(parts);
        rowStart = new int[halo.size() + 1];
        for (int row = 0; row < halo.size(); row++) {
            rowStart[row + 1] =
                    Require.arrayLength("a coarse matrix", (long) rowStart[row] + pattern[halo.globalOf[row]].length);
        }
        arrivals = Arrays.stream(incoming)
                .flatMapToInt(pairs -> IntStream.range(0, pairs.length / 2)
                        .map(i -> rowStart[halo.localOf[(int) pairs[2 * i]]]
                                + Arrays.binarySearch(pattern[(int) pairs[2 * i]], (int) pairs[2 * i + 1])))
                .toArray();
        exchange = communicator.newExchange(
                sendCounts,
                Arrays.stream(incoming).mapToInt(pairs -> pairs.length / 2).toArray());
        columns = new int[rowStart[halo.size()]];
        for (int row = 0; row < halo.size(); row++) {
            int at = rowStart[row];
            for (int column : pattern[halo.globalOf[row]]) {
                columns[at++] = halo.localOf[column];
            }
        }
        Arrays.fill(pattern, new int[0]);
        values = new double[parts][columns.length];
    }

    boolean isPressure(int local) {
        return pressures.get(halo.globalOf[local]);
    }

    void clear() {
        Arrays.stream(values).forEach(part -> Arrays.fill(part, 0));
    }

    /** Notes the entry of each column of a row, both with local numbers. */
    void findEntries(int row, int[] entryOfColumn) {
        for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
            entryOfColumn[columns[entry]] = entry;
        }
    }

    /** Adds what all processes have put into a row to its owner's. Collective. */
    void complete() {
        double[] arrived = new double[arrivals.length];
        for (double[] part : values) {
            exchange.begin(part, rowStart[halo.owned]);
            exchange.finish(arrived, 0);
            for (int i = 0; i < arrived.length; i++) {
                part[arrivals[i]] += arrived[i];
            }
        }
    }

    @Override
    public int size() {
        return vectors.size();
    }

    @Override
    public void apply(double[] x, double[] y) {
        vectors.distribution().updateGhosts(x);
        Workers workers = vectors.workers();
        workers.forRanges(halo.owned, (part, from, to) -> {
            for (int row = from; row < to; row++) {
                if (parts == 1) {
                    y[row] = realProduct(row, x);
                } else {
                    setComplexProduct(row, x, y);
                }
            }
        });
    }

    /** Two sums halve the wait for each addition. */
    private double realProduct(int row, double[] x) {
        double[] real = values[0];
        double even = 0;
        double odd = 0;
        int entry = rowStart[row];
        int end = rowStart[row + 1];
        for (; entry + 1 < end; entry += 2) {
            even += real[entry] * x[columns[entry]];
            odd += real[entry + 1] * x[columns[entry + 1]];
        }
        return even + odd + (entry < end ? real[entry] * x[columns[entry]] : 0);
    }

    private void setComplexProduct(int row, double[] x, double[] y) {
        double[] real = values[0];
        double[] imaginary = values[1];
        double re = 0;
        double im = 0;
        for (int entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++) {
            int at = 2 * columns[entry];
            re += real[entry] * x[at] - imaginary[entry] * x[at + 1];
            im += real[entry] * x[at + 1] + imaginary[entry] * x[at];
        }
        y[2 * row] = re;
        y[2 * row + 1] = im;
    }

    /** Adds pairs of a row and a column, in which those of one row are consecutive. */
    private static void merge(double[] pairs, int[][] pattern) {
        IntArrayList columns = new IntArrayList();
        for (int i = 0; i < pairs.length; i += 2) {
            columns.add((int) pairs[i + 1]);
            if (i + 2 == pairs.length || pairs[i + 2] != pairs[i]) {
                pattern[(int) pairs[i]] = union(pattern[(int) pairs[i]], columns.toIntArray());
                columns.clear();
            }
        }
    }

    private static int[] union(int[] row, int... more) {
        return IntStream.concat(
                        Arrays.stream(row), Arrays.stream(more).filter(column -> Arrays.binarySearch(row, column) < 0))
                .sorted()
                .toArray();
    }

    private static BitSet unknownsOf(int[][] pattern) {
        BitSet unknowns = new BitSet();
        for (int row = 0; row < pattern.length; row++) {
            for (int column : pattern[row]) {
                unknowns.set(column);
            }
            if (pattern[row].length > 0) {
                unknowns.set(row);
            }
        }
        return unknowns;
    }
}
