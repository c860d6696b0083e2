package org.rheoslab.multigrid.coarse;

import java.util.Arrays;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.Workers;

/**
 * ILU(0) of the diagonal blocks of a {@link SharedMatrix}, one for each thread of each process, as a smoother. Each pressure
 * must follow some velocities that it acts on. The factors are stored as {@code float}.
 */
final class IncompleteLu {
    /** A pivot that has shrunk below this part of its row's {@link #sizes size} is replaced by that. */
    private static final double LEAST_PIVOT = 0.02;

    /**
     * For each local unknown, as in a vector, about what its pivot should be. For a velocity that is the diagonal entry, and
     * for a pressure that of the Schur complement with those entries.
     */
    final double[] sizes;

    private final SharedMatrix matrix;
    private final Workers workers;
    private final int parts;
    private final int[] columns;

    // For each row, its entries within its block.
    private final int[] firstEntry;
    private final int[] diagonal;
    private final int[] endEntry;

    private final float[] real;
    private final float[] imaginary;
    private final double[] inversePivots;

    IncompleteLu(SharedMatrix matrix) {
        this.matrix = matrix;
        workers = matrix.vectors.workers();
        parts = matrix.parts;
        columns = matrix.columns;
        int rows = matrix.halo.owned;
        firstEntry = new int[rows];
        diagonal = new int[rows];
        endEntry = new int[rows];
        real = new float[matrix.rowStart[rows]];
        imaginary = new float[(parts - 1) * real.length];
        inversePivots = new double[rows * parts];
        sizes = matrix.vectors.newVector();
        workers.forRanges(rows, (part, from, to) -> {
            for (int row = from; row < to; row++) {
                for (int entry = matrix.rowStart[row + 1] - 1; entry >= matrix.rowStart[row]; entry--) {
                    if (columns[entry] >= from && columns[entry] < to) {
                        endEntry[row] = Math.max(endEntry[row], entry + 1);
                        diagonal[row] = columns[entry] == row ? entry : diagonal[row];
                        firstEntry[row] = entry;
                    }
                }
            }
        });
    }

    /** Collective. */
    void factorize() {
        workers.forRanges(diagonal.length, (part, from, to) -> {
            for (int row = from; row < to; row++) {
                measureVelocity(row);
            }
        });
        matrix.vectors.distribution().updateGhosts(sizes);
        double[] velocities = sizes.clone();
        Interruption.allowInLocalWork(
                matrix.vectors.communicator(),
                () -> workers.forRanges(diagonal.length, (part, from, to) -> {
                    double[] work = new double[2 * to];
                    for (int row = from; row < to; row++) {
                        Interruption.poll();
                        load(row, velocities, work);
                        eliminate(row, work);
                    }
                }));
    }

    /** Overwrites {@code x} with {@code (L U)^-1 x}. */
    void solve(double[] x) {
        workers.forRanges(diagonal.length, (part, from, to) -> {
            for (int row = from; row < to; row++) {
                subtract(row, firstEntry[row], diagonal[row], x);
            }
            for (int row = to - 1; row >= from; row--) {
                subtract(row, diagonal[row] + 1, endEntry[row], x);
                if (parts == 1) {
                    x[row] *= inversePivots[row];
                } else {
                    multiply(x, 2 * row, inversePivots[2 * row], inversePivots[2 * row + 1]);
                }
            }
        });
    }

    /** Returns the modulus of an unknown's size. */
    double modulus(int row) {
        return Math.hypot(sizes[parts * row], imaginaryPart(sizes, row));
    }

    /** Returns a number's imaginary part in a vector. */
    double imaginaryPart(double[] vector, int row) {
        return parts == 1 ? 0 : vector[2 * row + 1];
    }

    /** Where convection outweighs the diagonal, the factors would be unstable. It is then raised to that of upwinding. */
    private void measureVelocity(int row) {
        Arrays.fill(sizes, parts * row, parts * (row + 1), 0);
        if (matrix.isPressure(row)) {
            return;
        }
        double[] entries = matrix.values[0];
        double skew = 0;
        for (int entry = firstEntry[row]; entry < endEntry[row]; entry++) {
            int other = columns[entry];
            int mirror = Arrays.binarySearch(columns, firstEntry[other], endEntry[other], row);
            skew += mirror < 0 || matrix.isPressure(other) ? 0 : Math.abs(entries[entry] - entries[mirror]) / 2;
        }
        for (int part = 0; part < parts; part++) {
            sizes[parts * row + part] = matrix.values[part][diagonal[row]];
        }
        sizes[parts * row] += Math.max(0, skew - modulus(row));
    }

    /** Copies a row to {@code work}, as complex numbers. A pressure's diagonal takes the velocities outside its block into account. */
    private void load(int row, double[] velocities, double[] work) {
        for (int entry = firstEntry[row]; entry < endEntry[row]; entry++) {
            work[2 * columns[entry]] = matrix.values[0][entry];
            work[2 * columns[entry] + 1] = parts == 1 ? 0 : matrix.values[1][entry];
        }
        if (!matrix.isPressure(row)) {
            work[2 * row] = sizes[parts * row];
            return;
        }
        double[] size = {work[2 * row], work[2 * row + 1]};
        double[] share = new double[2];
        for (int entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
            share[0] = velocities[parts * columns[entry]];
            share[1] = imaginaryPart(velocities, columns[entry]);
            invert(share);
            for (int twice = 0; twice < 2; twice++) {
                multiply(share, 0, matrix.values[0][entry], parts == 1 ? 0 : matrix.values[1][entry]);
            }
            for (int part = 0; part < 2; part++) {
                size[part] -= share[part];
                work[2 * row + part] -= entry < firstEntry[row] || entry >= endEntry[row] ? share[part] : 0;
            }
        }
        System.arraycopy(size, 0, sizes, parts * row, parts);
    }

    /** Places of {@code work} outside the row's pattern take the fill, and are never read. */
    private void eliminate(int row, double[] work) {
        for (int entry = firstEntry[row]; entry < diagonal[row]; entry++) {
            int pivot = columns[entry];
            multiply(work, 2 * pivot, inversePivots[parts * pivot], imaginaryPart(inversePivots, pivot));
            subtractRow(pivot, work[2 * pivot], work[2 * pivot + 1], work);
        }
        for (int entry = firstEntry[row]; entry < endEntry[row]; entry++) {
            real[entry] = (float) work[2 * columns[entry]];
            if (parts == 2) {
                imaginary[entry] = (float) work[2 * columns[entry] + 1];
            }
        }
        double[] size = {sizes[parts * row], imaginaryPart(sizes, row)};
        double[] pivot = {work[2 * row], work[2 * row + 1]};
        boolean sound = pivot[0] * size[0] + pivot[1] * size[1] > LEAST_PIVOT * (size[0] * size[0] + size[1] * size[1]);
        double[] chosen = sound ? pivot : size;
        invert(chosen);
        System.arraycopy(chosen, 0, inversePivots, parts * row, parts);
    }

    private void subtractRow(int pivot, double re, double im, double[] work) {
        int end = endEntry[pivot];
        if (parts == 1) {
            for (int entry = diagonal[pivot] + 1; entry < end; entry++) {
                work[2 * columns[entry]] -= re * real[entry];
            }
            return;
        }
        for (int entry = diagonal[pivot] + 1; entry < end; entry++) {
            int at = 2 * columns[entry];
            work[at] -= re * real[entry] - im * imaginary[entry];
            work[at + 1] -= re * imaginary[entry] + im * real[entry];
        }
    }

    private void subtract(int row, int from, int to, double[] x) {
        double first = 0;
        double second = 0;
        int entry = from;
        if (parts == 1) {
            for (; entry + 1 < to; entry += 2) {
                first += real[entry] * x[columns[entry]];
                second += real[entry + 1] * x[columns[entry + 1]];
            }
            x[row] -= first + second + (entry < to ? real[entry] * x[columns[entry]] : 0);
            return;
        }
        for (; entry < to; entry++) {
            int at = 2 * columns[entry];
            first += real[entry] * x[at] - imaginary[entry] * x[at + 1];
            second += real[entry] * x[at + 1] + imaginary[entry] * x[at];
        }
        x[2 * row] -= first;
        x[2 * row + 1] -= second;
    }

    /** Multiplies the complex number that begins at a place. */
    static void multiply(double[] numbers, int at, double re, double im) {
        double first = numbers[at];
        numbers[at] = first * re - numbers[at + 1] * im;
        numbers[at + 1] = first * im + numbers[at + 1] * re;
    }

    /** Inverts a complex number, unless it is zero. */
    static void invert(double[] number) {
        double square = number[0] * number[0] + number[1] * number[1];
        if (square != 0) {
            number[0] /= square;
            number[1] /= -square;
        }
    }
}
