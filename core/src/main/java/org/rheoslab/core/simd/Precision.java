package org.rheoslab.core.simd;

/**
 * The number type of a kernel, with the access to its arrays that code written for both types needs.
 *
 * @param <A> {@code double[]} or {@code float[]}
 */
public abstract class Precision<A> {
    /** 64-bit lanes. */
    public static final Precision<double[]> DOUBLE = new OfDouble();

    /** 32-bit lanes: twice as many, in half the memory. */
    public static final Precision<float[]> FLOAT = new OfFloat();

    private static final int HALF_OF_LOW_BITS = 1 << 15;

    private Precision() {}

    /**
     * Packs two finite numbers into one {@code float}, each to a relative error of {@code 2^-8}. The result's own value
     * stands for the first, and {@link Lane#secondOfPair} gives the second.
     */
    public static float packPair(double first, double second) {
        int low = (Float.floatToRawIntBits((float) second) + HALF_OF_LOW_BITS) >>> Short.SIZE;
        int bits = Float.floatToRawIntBits((float) first);
        // The low bits are fixed, so the high ones are rounded with them in place.
        int high = Math.max(0, (bits & Integer.MAX_VALUE) - low + HALF_OF_LOW_BITS) >>> Short.SIZE;
        return Float.intBitsToFloat((bits & Integer.MIN_VALUE) | high << Short.SIZE | low);
    }

    /** Returns the size of one number. */
    public abstract int bytes();

    /** Returns the {@link Simd#ORIGIN} of an array of this type. */
    public final int origin() {
        return Simd.ORIGIN * Double.BYTES / bytes();
    }

    @Override
    public String toString() {
        return this == DOUBLE ? "double precision" : "single precision";
    }

    /** Returns a new array of zeros. */
    public abstract A newArray(int length);

    /** Returns an element. */
    public abstract double get(A array, int index);

    /** Sets {@code to[toAt + i toStep] = factor from[fromAt + i fromStep]} for each {@code i} below {@code count}. */
    public abstract void store(
            double factor, double[] from, int fromAt, int fromStep, A to, int toAt, int toStep, int count);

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
        public void store(
                double factor, double[] from, int fromAt, int fromStep, double[] to, int toAt, int toStep, int count) {
            for (int i = 0; i < count; i++) {
                to[toAt + i * toStep] = factor * from[fromAt + i * fromStep];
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
        public void store(
                double factor, double[] from, int fromAt, int fromStep, float[] to, int toAt, int toStep, int count) {
            for (int i = 0; i < count; i++) {
                to[toAt + i * toStep] = (float) (factor * from[fromAt + i * fromStep]);
            }
        }
    }
}
