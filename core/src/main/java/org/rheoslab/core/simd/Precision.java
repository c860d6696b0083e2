package org.rheoslab.core.simd;

/**
 * The number type of a kernel, with the moves between its arrays and {@code double[]} that code written for both types
 * needs. Java has no generic loop over primitives, so each move stands here once for each type.
 *
 * @param <A> {@code double[]} or {@code float[]}
 */
public abstract class Precision<A> {
    /** 64-bit lanes. */
    public static final Precision<double[]> DOUBLE = new OfDouble();

    /** 32-bit lanes: twice as many, in half the memory. */
    public static final Precision<float[]> FLOAT = new OfFloat();

    private Precision() {}

    /** Returns the size of one number. */
    public abstract int bytes();

    /** Returns a new array of zeros. */
    public abstract A newArray(int length);

    /** Returns an element. */
    public abstract double get(A array, int index);

    /** Sets {@code to[toAt + i toStep] = factor from[fromAt + i fromStep]} for each {@code i} below {@code count}. */
    public abstract void store(double factor, double[] from, int fromAt, int fromStep, A to, int toAt, int toStep, int count);

    /** Sets {@code to[at + i] = x[indices[first + i] + shift]} for each {@code i} below {@code count}. */
    public abstract void gather(int[] indices, int first, int count, double[] x, int shift, A to, int at);

    /** Does two {@link #gather}s at once, the second with {@code shift + 1} and {@code at + count}. */
    public abstract void gatherPairs(int[] indices, int first, int count, double[] x, int shift, A to, int at);

    /** Adds {@code from[at + i]} to {@code y[indices[first + i] + shift]} for each {@code i} below {@code count}. */
    public abstract void scatterAdd(int[] indices, int first, int count, double[] y, int shift, A from, int at);

    /** Does two {@link #scatterAdd}s at once, the second with {@code shift + 1} and {@code at + count}. */
    public abstract void scatterAddPairs(int[] indices, int first, int count, double[] y, int shift, A from, int at);

    private static final class OfDouble extends Precision<double[]> {
        @Override
        public int bytes() {
            return Double.BYTES;
        }

        @Override
        public double[] newArray(int length) {
            return new double[length];
        }

        @Override
        public double get(double[] array, int index) {
            return array[index];
        }

        @Override
        public void store(double factor, double[] from, int fromAt, int fromStep, double[] to, int toAt, int toStep, int count) {
            for (int i = 0; i < count; i++) {
                to[toAt + i * toStep] = factor * from[fromAt + i * fromStep];
            }
        }

        @Override
        public void gather(int[] indices, int first, int count, double[] x, int shift, double[] to, int at) {
            for (int i = 0; i < count; i++) {
                to[at + i] = x[indices[first + i] + shift];
            }
        }

        @Override
        public void gatherPairs(int[] indices, int first, int count, double[] x, int shift, double[] to, int at) {
            for (int i = 0; i < count; i++) {
                int index = indices[first + i] + shift;
                to[at + i] = x[index];
                to[at + count + i] = x[index + 1];
            }
        }

        @Override
        public void scatterAdd(int[] indices, int first, int count, double[] y, int shift, double[] from, int at) {
            for (int i = 0; i < count; i++) {
                y[indices[first + i] + shift] += from[at + i];
            }
        }

        @Override
        public void scatterAddPairs(int[] indices, int first, int count, double[] y, int shift, double[] from, int at) {
            for (int i = 0; i < count; i++) {
                int index = indices[first + i] + shift;
                y[index] += from[at + i];
                y[index + 1] += from[at + count + i];
            }
        }
    }

    private static final class OfFloat extends Precision<float[]> {
        @Override
        public int bytes() {
            return Float.BYTES;
        }

        @Override
        public float[] newArray(int length) {
            return new float[length];
        }

        @Override
        public double get(float[] array, int index) {
            return array[index];
        }

        @Override
        public void store(double factor, double[] from, int fromAt, int fromStep, float[] to, int toAt, int toStep, int count) {
            for (int i = 0; i < count; i++) {
                to[toAt + i * toStep] = (float) (factor * from[fromAt + i * fromStep]);
            }
        }

        @Override
        public void gather(int[] indices, int first, int count, double[] x, int shift, float[] to, int at) {
            for (int i = 0; i < count; i++) {
                to[at + i] = (float) x[indices[first + i] + shift];
            }
        }

        @Override
        public void gatherPairs(int[] indices, int first, int count, double[] x, int shift, float[] to, int at) {
            for (int i = 0; i < count; i++) {
                int index = indices[first + i] + shift;
                to[at + i] = (float) x[index];
                to[at + count + i] = (float) x[index + 1];
            }
        }

        @Override
        public void scatterAdd(int[] indices, int first, int count, double[] y, int shift, float[] from, int at) {
            for (int i = 0; i < count; i++) {
                y[indices[first + i] + shift] += from[at + i];
            }
        }

        @Override
        public void scatterAddPairs(int[] indices, int first, int count, double[] y, int shift, float[] from, int at) {
            for (int i = 0; i < count; i++) {
                int index = indices[first + i] + shift;
                y[index] += from[at + i];
                y[index + 1] += from[at + count + i];
            }
        }
    }
}
