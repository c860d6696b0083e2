package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * One step of block elimination. With the pivot block {@code P} of {@code [R C; B P]} it holds {@code C P^-1},
 * {@code B} and {@code P^-1}, packed, so that a solve is all matrix-vector products.
 */
final class Panel {
    int pivots;

    /** The order of {@code R}. */
    int rest;

    /** The equations of {@code R}, then those of {@code P}. */
    int[] rows = IntArrays.EMPTY_ARRAY;

    /** The unknowns of {@code R}, then those of {@code P}. */
    int[] columns = IntArrays.EMPTY_ARRAY;

    /** {@code C P^-1} begins at 0. */
    double[] values = DoubleArrays.EMPTY_ARRAY;

    /** Where {@code B} begins. */
    int upperAt;

    /** Where {@code P^-1} begins. */
    int inverseAt;

    static long length(DenseKernels kernels, int rest, int pivots) {
        // A product reads whole tiles, and so past the end of the first block.
        long blocks = (long) kernels.packedLength(rest, pivots) + kernels.packedLength(pivots, rest + pivots);
        return Math.max(blocks, kernels.packedLength(kernels.stride(rest), pivots));
    }
}
