package org.rheoslab.cli.report;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rheoslab.cli.chart.FieldChart;
import org.rheoslab.core.Communicator;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.FlowPoint;

/**
 * Samples functions of a flow at the pixels of a plane. It evaluates a lattice of every third pixel, or fourth in 3D, and interpolates
 * between them, except where a wall crosses a square of the lattice: there it evaluates each pixel. Collective.
 *
 * @param across the axis of the mesh that runs along the rows
 * @param up the axis that runs along the columns
 * @param origin a point of the plane
 */
record Raster(FlowField field, FieldChart chart, int across, int up, double[] origin) {

    /** Returns each function's values row by row from the bottom, with NaN outside the mesh. */
    double[][] sample(List<ToDoubleFunction<FlowPoint>> functions) {
        int width = chart.across().pixels();
        int height = chart.up().pixels();
        double[][] values = new double[functions.size()][width * height];
        int[] columns = lattice(width);
        int[] rows = lattice(height);
        int[] lattice = new int[columns.length * rows.length];
        Arrays.setAll(lattice, i -> rows[i / columns.length] * width + columns[i % columns.length]);
        evaluate(lattice, functions, values);
        BitSet atWall = new BitSet();
        for (int j = 1; j < rows.length; j++) {
            for (int i = 1; i < columns.length; i++) {
                Square square = new Square(
                        rows[j - 1] * width + columns[i - 1],
                        columns[i] - columns[i - 1],
                        rows[j] - rows[j - 1],
                        width);
                if (square.straddlesWall(values[0])) {
                    square.mark(atWall);
                } else {
                    for (double[] function : values) {
                        square.interpolate(function);
                    }
                }
            }
        }
        evaluate(atWall.stream().toArray(), functions, values);
        return values;
    }

    private int[] lattice(int pixels) {
        return IntStream.range(0, pixels)
                .filter(pixel -> pixel % (origin.length + 1) == 0 || pixel == pixels - 1)
                .toArray();
    }

    private void evaluate(int[] pixels, List<ToDoubleFunction<FlowPoint>> functions, double[][] values) {
        int dimension = origin.length;
        int width = chart.across().pixels();
        double[] points = new double[pixels.length * dimension];
        for (int i = 0; i < pixels.length; i++) {
            System.arraycopy(origin, 0, points, i * dimension, dimension);
            points[i * dimension + across] = chart.across().centre(pixels[i] % width);
            points[i * dimension + up] = chart.up().centre(pixels[i] / width);
        }
        // For each point the functions' sums, and then the number of ranks that have found it.
        int count = values.length;
        double[] sums = new double[pixels.length * (count + 1)];
        field.visitWithinPart(points, (point, i) -> {
            for (int f = 0; f < count; f++) {
                sums[i * (count + 1) + f] = functions.get(f).applyAsDouble(point);
            }
            sums[i * (count + 1) + count] = 1;
        });
        Communicator communicator = field.mesh().partition().communicator();
        communicator.sum(sums, sums.length);
        for (int i = 0; i < pixels.length; i++) {
            for (int f = 0; f < count; f++) {
                values[f][pixels[i]] = sums[i * (count + 1) + f] / sums[i * (count + 1) + count];
            }
        }
    }

    /** A square of the lattice by its first pixel, its steps right and up, and the pixels in a row. */
    private record Square(int first, int right, int up, int width) {
        boolean straddlesWall(double[] values) {
            boolean outside = Double.isNaN(values[first]);
            return outside != Double.isNaN(values[first + right])
                    || outside != Double.isNaN(values[first + up * width])
                    || outside != Double.isNaN(values[first + up * width + right]);
        }

        void mark(BitSet marks) {
            for (int j = 0; j <= up; j++) {
                marks.set(first + j * width, first + j * width + right + 1);
            }
        }

        void interpolate(double[] values) {
            double lowerLeft = values[first];
            double lowerRight = values[first + right];
            double leftRise = (values[first + up * width] - lowerLeft) / up;
            double rightRise = (values[first + up * width + right] - lowerRight) / up;
            for (int j = 0; j <= up; j++) {
                double start = lowerLeft + j * leftRise;
                double step = (lowerRight + j * rightRise - start) / right;
                boolean onLattice = j == 0 || j == up;
                for (int i = onLattice ? 1 : 0; i <= (onLattice ? right - 1 : right); i++) {
                    values[first + j * width + i] = start + i * step;
                }
            }
        }
    }
}
