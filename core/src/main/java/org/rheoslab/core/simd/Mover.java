package org.rheoslab.core.simd;

/**
 * Moves a fixed number of runs of consecutive values between a global vector and a kernel's array. Value {@code v} of run
 * {@code i} is {@code vector[indices[first + i] + v]} and {@code values[at + v * runs + i]}.
 *
 * @param <A> {@code double[]} or {@code float[]}
 * @see Simd#mover
 * @deprecated Plumbing of the kernels. State the formula as an {@code org.rheoslab.fem.form.Term}, which is compiled to
 *     them.
 */
@Deprecated
public abstract class Mover<A> {
    Mover() {}

    /** Copies from the vector to the values. */
    public abstract void gather(int[] indices, int first, double[] vector, A values, int at);

    /** Adds the values to the vector. */
    public abstract void scatterAdd(int[] indices, int first, double[] vector, A values, int at);
}
