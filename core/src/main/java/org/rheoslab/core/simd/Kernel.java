package org.rheoslab.core.simd;

/**
 * A compiled {@link Program}. It has no state, so any number of threads may run it.
 *
 * <p>Operands are passed in the order in which the program declared them, each as an array and the place where the
 * operand begins in it.
 *
 * @param <A> {@code double[]} or {@code float[]}
 * @deprecated Plumbing of the kernels. State the formula as an {@code org.rheoslab.fem.form.Term}, which is compiled to
 *     them.
 */
@Deprecated
public abstract class Kernel<A> {
    // A class, not an interface, since calls that the JIT compiler cannot resolve are then cheaper.
    Kernel() {}

    /** Runs a kernel of up to four operands. {@code sizes} holds the values of {@link Program#size}. */
    public abstract void run(A a, int aAt, A b, int bAt, A c, int cAt, A d, int dAt, int[] sizes);

    /** Runs a kernel of up to three operands. */
    public final void run(A a, int aAt, A b, int bAt, A c, int cAt, int[] sizes) {
        run(a, aAt, b, bAt, c, cAt, c, cAt, sizes);
    }

    /** Runs a kernel of up to four operands whose sizes are all fixed. */
    public final void run(A a, int aAt, A b, int bAt, A c, int cAt, A d, int dAt) {
        run(a, aAt, b, bAt, c, cAt, d, dAt, Program.NO_SIZES);
    }

    /** Runs a kernel of up to two operands whose sizes are all fixed. */
    public final void run(A a, int aAt, A b, int bAt) {
        run(a, aAt, b, bAt, b, bAt, b, bAt, Program.NO_SIZES);
    }
}
