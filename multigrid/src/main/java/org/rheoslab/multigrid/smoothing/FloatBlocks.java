package org.rheoslab.multigrid.smoothing;

import it.unimi.dsi.fastutil.floats.FloatArrays;
import java.util.Arrays;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Precision;
import org.rheoslab.core.simd.Simd;

/**
 * Keeps parts of a {@link RowElimination} in {@code float}, or packed in 16 bits, and multiplies with them. A block is
 * stored as {@code [strip of rows][column][part][lane]}. For one thread.
 */
final class FloatBlocks {
    /** So many real columns are taken at a time, each into a sum of its own. */
    private static final int GROUP = 4;

    private static final int ORIGIN = Precision.FLOAT.origin();

    private final int lanes;
    private final int parts;
    private final boolean packed;
    private final Kernel<float[]> product;
    private final int[] sizes = new int[2];
    private float[] argument = {};
    private float[] result = {};

    FloatBlocks(Simd simd, int parts, boolean packed) {
        this.parts = parts;
        this.packed = packed;
        lanes = simd.lanes(Precision.FLOAT);
        int slots = packed ? GROUP / 2 : GROUP;
        product = simd.compile("BlockProduct", Precision.FLOAT, program -> {
            Operand matrix = program.operand();
            Operand x = program.operand();
            Operand y = program.operand();
            Index strips = program.size();
            Index groups = program.size();
            program.repeat(strips, strip -> {
                Lane[] sums = program.accumulate(groups, program.zeros(GROUP), (group, sum) -> {
                    Lane[] stored = matrix.from(strip.times(groups).plus(group).times(slots))
                            .get(0, slots);
                    for (int k = 0; k < GROUP; k++) {
                        Lane entry = !packed ? stored[k] : k % 2 == 0 ? stored[k / 2] : stored[k / 2].secondOfPair();
                        sum[k] = sum[k].plus(
                                entry.times(x.broadcast(group.times(GROUP).plus(k))));
                    }
                    return sum;
                });
                y.set(strip, Arrays.stream(sums).reduce(Lane::plus).orElseThrow());
            });
        });
    }

    /** Returns the length of a block. */
    int length(int rows, int columns) {
        return strips(rows) * groups(columns) * (packed ? GROUP / 2 : GROUP) * lanes;
    }

    /** Stores the first {@code count} of some rows, and a range of columns, in a block whose padding is zero. */
    void store(RowElimination source, int[] rows, int count, int firstColumn, int columns, float[] target, int at) {
        double[] entries = source.entries;
        int stripLength = length(1, columns);
        for (int i = 0; i < count; i++) {
            int from = source.start(rows[i], 0) + firstColumn;
            int to = at + i / lanes * stripLength + i % lanes;
            // The second of a pair is the imaginary part, or the next column.
            int second = parts == 2 ? source.stride : 1;
            int step = parts == 2 ? 1 : 2;
            for (int j = 0; j < columns; j += step) {
                double other = j + step <= columns ? entries[from + j + second] : 0;
                if (packed) {
                    target[to] = Precision.packPair(entries[from + j], other);
                    to += lanes;
                } else {
                    target[to] = (float) entries[from + j];
                    target[to + lanes] = (float) other;
                    to += 2 * lanes;
                }
            }
        }
    }

    /** Adds a multiple of a block times {@code x} to {@code y}. In both the parts of a number are adjacent. */
    void addProduct(double factor, float[] block, int at, int rows, int columns, double[] x, double[] y) {
        if (rows == 0 || columns == 0) {
            return;
        }
        sizes[0] = strips(rows);
        sizes[1] = groups(columns);
        argument = FloatArrays.grow(argument, sizes[1] * GROUP, 0);
        result = FloatArrays.grow(result, ORIGIN + sizes[0] * lanes, 0);
        Arrays.fill(argument, columns * parts, sizes[1] * GROUP, 0);
        for (int part = 0; part < parts; part++) {
            for (int j = 0; parts == 1 && j < columns; j++) {
                argument[j] = (float) x[j];
            }
            for (int j = 0; parts == 2 && j < 2 * columns; j += 2) {
                argument[j] = (float) x[j + part];
                argument[j + 1] = (float) (part == 0 ? -x[j + 1] : x[j]);
            }
            product.run(block, at, argument, 0, result, ORIGIN, sizes);
            for (int i = 0; i < rows; i++) {
                y[i * parts + part] += factor * result[ORIGIN + i];
            }
        }
    }

    private int strips(int rows) {
        return (rows + lanes - 1) / lanes;
    }

    private int groups(int columns) {
        return (columns * parts + GROUP - 1) / GROUP;
    }
}
