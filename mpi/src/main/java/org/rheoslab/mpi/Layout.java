package org.rheoslab.mpi;

import com.sun.jna.Pointer;
import java.util.Arrays;
import org.rheoslab.core.Require;

/**
 * A buffer that holds one piece for each rank.
 *
 * @param counts each piece's length
 * @param starts where each piece begins, and last the buffer's length
 */
record Layout(int[] counts, int[] starts) {
    static Layout of(int[] counts) {
        int[] starts = new int[counts.length + 1];
        for (int rank = 0; rank < counts.length; rank++) {
            long end = (long) starts[rank] + Require.atLeast("the count for rank " + rank, counts[rank], 0);
            starts[rank + 1] = Require.arrayLength("a message buffer", end);
        }
        return new Layout(counts.clone(), starts);
    }

    int total() {
        return starts[counts.length];
    }

    double[][] doubles(Pointer buffer) {
        double[][] pieces = new double[counts.length][];
        Arrays.setAll(pieces, rank -> buffer.getDoubleArray((long) starts[rank] * Double.BYTES, counts[rank]));
        return pieces;
    }

    int[][] ints(Pointer buffer) {
        int[][] pieces = new int[counts.length][];
        Arrays.setAll(pieces, rank -> buffer.getIntArray((long) starts[rank] * Integer.BYTES, counts[rank]));
        return pieces;
    }
}
