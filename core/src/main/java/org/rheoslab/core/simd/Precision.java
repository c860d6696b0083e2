package org.rheoslab.core.simd;

/**
 * The number type of a kernel, with the moves between its arrays and {@code double[]} that code written for both types
 * needs.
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

    /** Sets {@code to[toAt + i] = from[fromAt + i]} for each {@code i} below {@code count}. */
    public abstract void store(double[] from, int fromAt, A to, int toAt, int count);

    /** Sets {@code to[i] = from[i]} for each {@code i} below {@code count}. */
    public abstract void load(A from, double[] to, int count);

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
        public void store(double[] from, int fromAt, double[] to, int toAt, int count) {
            System.arraycopy(from, fromAt, to, toAt, count);
        }

        @Override
        public void load(double[] from, double[] to, int count) {
            System.arraycopy(from, 0, to, 0, count);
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
        public void store(double[] from, int fromAt, float[] to, int toAt, int count) {
            for (int i = 0; i < count; i++) {
                to[toAt + i] = (float) from[fromAt + i];
            }
        }

        @Override
        public void load(float[] from, double[] to, int count) {
            for (int i = 0; i < count; i++) {
                to[i] = from[i];
            }
        }
    }
}
