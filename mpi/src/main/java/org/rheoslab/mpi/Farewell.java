package org.rheoslab.mpi;

import static org.rheoslab.mpi.Binding.check;

import com.sun.jna.Memory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Turns the wait for a rank that has ended into an error. A rank that ends tells the next how many operations it took
 * part in. The next one, if it waits in a later operation, waits in vain.
 */
final class Farewell {
    private static final int TAG = 1;

    private final Handles handles;
    private final int previous;
    private final int next;
    private final Memory heard = new Memory(Double.BYTES);
    private final Memory said = new Memory(Double.BYTES);
    private final Memory requests;
    private final int[] done = new int[1];

    Farewell(Handles handles, int rank, int size) {
        this.handles = handles;
        previous = (rank + size - 1) % size;
        next = (rank + 1) % size;
        requests = new Memory(2L * handles.requestBytes());
        check("MPI_Irecv", Binding.MPI_Irecv(heard, 1, handles.doubleType(), previous, TAG, handles.world(), requests));
    }

    /** Throws if the rank before this one has ended without taking part in the operation of this number. */
    void requireCompanyIn(long operation) {
        if (areDone(1) && (long) heard.getDouble(0) < operation) {
            throw new MpiException("rank " + previous + " has ended while the others wait for it;"
                    + " make every call on a simulation, its results and its checkpoints on all ranks");
        }
    }

    /** Tells the next rank, and waits until the one before has ended too, since MPI must not end with a request open. */
    void say(long operations) {
        said.setDouble(0, (double) operations);
        long type = handles.doubleType();
        check(
                "MPI_Isend",
                Binding.MPI_Isend(said, 1, type, next, TAG, handles.world(), requests.share(handles.requestBytes())));
        while (!areDone(2)) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    /** A completed request becomes the null request, which counts as done from then on. */
    private boolean areDone(int count) {
        check("MPI_Testall", Binding.MPI_Testall(count, requests, done, handles.ignoreStatus()));
        return done[0] != 0;
    }
}
