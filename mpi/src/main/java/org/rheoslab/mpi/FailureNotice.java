package org.rheoslab.mpi;

import static org.rheoslab.mpi.Binding.check;

import com.sun.jna.Memory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Chooses the one rank that reports, when several fail at once. A failed rank tells all others; the first to do so
 * speaks, or the lowest of those whose notices crossed. No step waits for an answer, since the others may be stuck.
 */
final class FailureNotice {
    private static final int TAG = 0;
    private static final long CROSSING_MILLIS = 200;

    /** How long a silent rank waits to be ended before it speaks after all. */
    private static final long PATIENCE_MILLIS = 10_000;

    private FailureNotice() {}

    /** Returns when this rank is to report its failure. On the others it normally does not return. */
    static void awaitTurn(MpiCommunicator world) {
        synchronized (world) {
            if (heardWithin(world, world.size(), CROSSING_MILLIS / 4) || crossesLowerNotice(world)) {
                heardWithin(world, 0, PATIENCE_MILLIS);
            }
        }
    }

    private static boolean crossesLowerNotice(MpiCommunicator world) {
        try (Memory request = new Memory(world.handles.requestBytes())) {
            for (int rank = 0; rank < world.size(); rank++) {
                if (rank != world.rank()) {
                    // The message is empty, so its buffer is never read.
                    check(
                            "MPI_Isend",
                            Binding.MPI_Isend(
                                    request, 0, world.handles.doubleType(), rank, TAG, world.world(), request));
                    check("MPI_Request_free", Binding.MPI_Request_free(request));
                }
            }
        }
        return heardWithin(world, world.rank(), CROSSING_MILLIS);
    }

    /** Returns whether a notice from one of the first so many ranks arrives in time. */
    private static boolean heardWithin(MpiCommunicator world, int ranks, long millis) {
        long start = System.nanoTime();
        int[] arrived = new int[1];
        while (System.nanoTime() - start < TimeUnit.MILLISECONDS.toNanos(millis)) {
            for (int rank = 0; rank < world.size(); rank++) {
                // Probing also drives this rank's own notices out.
                check(
                        "MPI_Iprobe",
                        Binding.MPI_Iprobe(rank, TAG, world.world(), arrived, world.handles.ignoreStatus()));
                if (arrived[0] != 0 && rank < ranks) {
                    return true;
                }
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
        }
        return false;
    }
}
