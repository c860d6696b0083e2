package org.rheoslab.multigrid.direct;

import org.rheoslab.core.Require;
import org.rheoslab.core.simd.Precision;

/** The loops of the factorisation that no kernel can do, on {@code double[]} or {@code float[]}. All else is written once for both. */
abstract class Numbers<A> {
    static final Numbers<double[]> DOUBLE = new OfDouble();
    static final Numbers<float[]> FLOAT = new OfFloat();

    final Precision<A> precision;

    /** A column of the scaled matrix that has shrunk to this size is round-off. */
    final double negligible;

    /** Adding and subtracting this clears the entries whose products would be subnormal, and a hundred times slower. */
    final double flush;

    private Numbers(Precision<A> precision, double negligible, double flush) {
        this.precision = precision;
        this.negligible = negligible;
        this.flush = flush;
    }

    abstract double get(A array, int at);

    abstract void set(A array, int at, double value);

    abstract void add(A array, int at, double value);

    abstract int length(A array);

    /** Adds two consecutive runs of {@code count} values to {@code target[first + places[i]]} and {@code target[second + places[i]]}. */
    abstract void addTwoRuns(A source, int from, int count, int[] places, A target, int first, int second);

    /** Adds {@code factor scales[i] source[from + i]} to {@code target[at + places[i]]}. */
    abstract void addScaledRun(double factor, A scales, A source, int from, int count, int[] places, A target, int at);

    /** Copies the numbers {@code x[places[first + i]]}, of one or two adjacent parts, to the start of the target. */
    abstract void gather(double[] x, int[] places, int first, int count, int parts, A target);

    /** Subtracts from those numbers the first of the source, whose parts are planes. */
    abstract void subtract(A source, int stride, double[] x, int[] places, int first, int count, int parts);

    /** Returns the array if it is long enough, and else a new one. */
    final A atLeast(A array, long length) {
        return length(array) >= length
                ? array
                : precision.newArray(Require.arrayLength("an array of the direct solver", length));
    }

    final void addRun(double[] source, int count, A target, int at) {
        for (int i = 0; i < count; i++) {
            add(target, at + i, source[i]);
        }
    }

    final void swap(A array, int first, int second) {
        double value = get(array, first);
        set(array, first, get(array, second));
        set(array, second, value);
    }

    private static final class OfDouble extends Numbers<double[]> {

        OfDouble() {
            super(Precision.DOUBLE, 1e-14, 0x1p-400);
        }

        @Override
        double get(double[] array, int at) {
            return array[at];
        }

        @Override
        void set(double[] array, int at, double value) {
            array[at] = value;
        }

        @Override
        void add(double[] array, int at, double value) {
            array[at] += value;
        }

        @Override
        int length(double[] array) {
            return array.length;
        }

        @Override
        void addTwoRuns(double[] source, int from, int count, int[] places, double[] target, int first, int second) {
            for (int i = 0; i < count; i++) {
                int place = places[i];
                target[first + place] += source[from + i];
                target[second + place] += source[from + count + i];
            }
        }

        @Override
        void addScaledRun(
                double factor,
                double[] scales,
                double[] source,
                int from,
                int count,
                int[] places,
                double[] target,
                int at) {
            for (int i = 0; i < count; i++) {
                target[at + places[i]] += factor * source[from + i] * scales[i];
            }
        }

        @Override
        void gather(double[] x, int[] places, int first, int count, int parts, double[] target) {
            for (int i = 0; parts == 1 && i < count; i++) {
                set(target, i, x[places[first + i]]);
            }
            for (int i = 0; parts == 2 && i < count; i++) {
                int at = 2 * places[first + i];
                set(target, 2 * i, x[at]);
                set(target, 2 * i + 1, x[at + 1]);
            }
        }

        @Override
        void subtract(double[] source, int stride, double[] x, int[] places, int first, int count, int parts) {
            for (int i = 0; parts == 1 && i < count; i++) {
                x[places[first + i]] -= source[i];
            }
            for (int i = 0; parts == 2 && i < count; i++) {
                int at = 2 * places[first + i];
                x[at] -= source[i];
                x[at + 1] -= source[stride + i];
            }
        }
    }

    private static final class OfFloat extends Numbers<float[]> {
        private static final float FLUSH = 0x1p-40f;

        OfFloat() {
            super(Precision.FLOAT, 1e-7, 0x1p-30);
        }

        @Override
        double get(float[] array, int at) {
            return array[at];
        }

        @Override
        void set(float[] array, int at, double value) {
            array[at] = (float) value + FLUSH - FLUSH;
        }

        @Override
        void add(float[] array, int at, double value) {
            array[at] += (float) value;
        }

        @Override
        int length(float[] array) {
            return array.length;
        }

        @Override
        void addTwoRuns(float[] source, int from, int count, int[] places, float[] target, int first, int second) {
            for (int i = 0; i < count; i++) {
                int place = places[i];
                target[first + place] += source[from + i];
                target[second + place] += source[from + count + i];
            }
        }

        @Override
        void addScaledRun(
                double factor,
                float[] scales,
                float[] source,
                int from,
                int count,
                int[] places,
                float[] target,
                int at) {
            float narrow = (float) factor;
            for (int i = 0; i < count; i++) {
                target[at + places[i]] += narrow * source[from + i] * scales[i];
            }
        }

        @Override
        void gather(double[] x, int[] places, int first, int count, int parts, float[] target) {
            for (int i = 0; parts == 1 && i < count; i++) {
                set(target, i, x[places[first + i]]);
            }
            for (int i = 0; parts == 2 && i < count; i++) {
                int at = 2 * places[first + i];
                set(target, 2 * i, x[at]);
                set(target, 2 * i + 1, x[at + 1]);
            }
        }

        @Override
        void subtract(float[] source, int stride, double[] x, int[] places, int first, int count, int parts) {
            for (int i = 0; parts == 1 && i < count; i++) {
                x[places[first + i]] -= source[i];
            }
            for (int i = 0; parts == 2 && i < count; i++) {
                int at = 2 * places[first + i];
                x[at] -= source[i];
                x[at + 1] -= source[stride + i];
            }
        }
    }
}
