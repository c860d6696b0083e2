package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * One step of block elimination. With the pivot block {@code P} of {@code [R C; B P]} it holds {@code C P^-1}, {@code B}
 * and {@code P^-1}, so that a solve is all matrix-vector products.
 */
final class Panel<A> {
    int pivots;

    /** The order of {@code R}. */
    int rest;

    /** The equations of {@code R}, then those of {@code P}. */
    int[] rows = IntArrays.EMPTY_ARRAY;

    /** The unknowns of {@code R}, then those of {@code P}. */
    int[] columns = IntArrays.EMPTY_ARRAY;

    /** A block of the {@link FactorStore}. */
    A values;

    /** Where {@code C P^-1} begins, which is packed. */
    int lowerAt;

    /** Where {@code B} begins, which {@code P^-1} follows; both without padding. */
    int upperAt;

    Panel(A values) {
        this.values = values;
    }

    int inverseAt(int parts) {
        return upperAt + pivots * rest * parts;
    }

    /** Returns the room for {@code B} and {@code P^-1}, and for the slot that a product reads past their end. */
    static int upperLength(DenseKernels<?> kernels, int rest, int pivots) {
        return pivots * (rest + pivots) * kernels.parts + kernels.lanes;
    }
}
