package org.rheoslab.mpi;

import static org.rheoslab.mpi.Binding.check;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Exchange;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/**
 * {@code MPI_COMM_WORLD}. Any thread may call it; its lock keeps to {@code MPI_THREAD_SERIALIZED}. No call blocks inside
 * MPI, so that a waiting rank can yield its processor and notice a {@link Farewell}.
 */
final class MpiCommunicator implements Communicator {
    private static final int THREAD_SERIALIZED = 2;
    private static final int POLLS_BEFORE_YIELD = 200;
    private static final int POLLS_BEFORE_SLEEP = 20_000;
    private static final long SLEEP_NANOSECONDS = 20_000;
    private static final int POLLS_PER_LOOK = 1024;

    final Handles handles;
    // Held so that the library is not unloaded.
    private final NativeLibrary library;
    /** Keeps the buffers of messages under way from being collected. */
    private final List<Object> underWay = new ArrayList<>();

    private final int rank;
    private final int size;
    private final int threadLevel;
    private final Farewell farewell;
    private final Memory request;
    private final int[] flag = new int[1];
    private Memory in;
    private Memory out;
    private int processors = 1;
    private long operations;
    private volatile boolean ended;

    MpiCommunicator(Launch launch) {
        library = Binding.load(launch);
        handles = Handles.of(library);
        int[] answer = new int[1];
        check("MPI_Initialized", Binding.MPI_Initialized(answer));
        if (answer[0] != 0) {
            throw new IllegalStateException("MPI starts only once in a process; do all the work in one Mpi.run");
        }
        check("MPI_Init_thread", Binding.MPI_Init_thread(null, null, THREAD_SERIALIZED, answer));
        threadLevel = answer[0];
        check("MPI_Comm_set_errhandler", Binding.MPI_Comm_set_errhandler(handles.world(), handles.errorsReturn()));
        check("MPI_Comm_rank", Binding.MPI_Comm_rank(handles.world(), answer));
        rank = answer[0];
        check("MPI_Comm_size", Binding.MPI_Comm_size(handles.world(), answer));
        size = answer[0];
        in = new Memory(1024);
        out = new Memory(1024);
        request = new Memory(handles.requestBytes());
        farewell = new Farewell(handles, rank, size);
    }

    /** Refuses a library that does not belong to the launcher or cannot be called from several threads. */
    void settle(Launch launch) {
        String name = library.getFile() == null
                ? library.getName()
                : library.getFile().getName();
        launch.requireSize(size, name);
        if (threadLevel < THREAD_SERIALIZED) {
            throw new InvalidInputException(name + " has thread level " + threadLevel
                    + "; use an MPI built with MPI_THREAD_SERIALIZED or higher");
        }
        processors = Processors.share(this);
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int processors() {
        return processors;
    }

    @Override
    public void sum(double[] values, int count) {
        reduce(values, Require.inRange("count", count, 0, values.length), handles.sum());
    }

    @Override
    public double max(double value) {
        // MPI_MAX may drop a NaN on some ranks and keep it on others, which would then take different branches.
        double[] values = {Double.isNaN(value) ? 0 : value, Double.isNaN(value) ? 1 : 0};
        reduce(values, 2, handles.max());
        return values[1] > 0 ? Double.NaN : values[0];
    }

    @Override
    public Exchange newExchange(int[] sendCounts, int[] receiveCounts) {
        return new MpiExchange(this, sendCounts, receiveCounts);
    }

    @Override
    public String toString() {
        return "MPI rank " + rank + " of " + size;
    }

    /** Ends all processes. Takes no lock, since the thread that holds it may wait for a rank that will never answer. */
    void abort(int status) {
        check("MPI_Abort", Binding.MPI_Abort(world(), status));
    }

    /** Ends MPI, once all ranks have got here. */
    synchronized void end() {
        if (!ended) {
            ended = true;
            farewell.say(operations);
            check("MPI_Finalize", Binding.MPI_Finalize());
        }
    }

    /** Returns the communicator's handle, as long as MPI may be called. */
    long world() {
        if (ended) {
            throw new IllegalStateException("MPI has ended; use the communicator before the program does");
        }
        return handles.world();
    }

    void beginOperation(Object buffers) {
        operations++;
        underWay.add(buffers);
    }

    /** Waits for the requests of an operation, whose buffers may then be collected. */
    @SuppressWarnings("ThreadPriorityCheck") // only a courtesy to ranks that share the processor
    void await(Object buffers, Pointer requests, int count) {
        for (long polls = 1; ; polls++) {
            check("MPI_Testall", Binding.MPI_Testall(count, requests, flag, handles.ignoreStatus()));
            if (flag[0] != 0) {
                underWay.remove(buffers);
                return;
            } else if (polls % POLLS_PER_LOOK == 0) {
                farewell.requireCompanyIn(operations);
            } else if (polls > POLLS_BEFORE_SLEEP) {
                LockSupport.parkNanos(SLEEP_NANOSECONDS);
            } else if (polls > POLLS_BEFORE_YIELD) {
                Thread.yield();
            }
        }
    }

    private synchronized void reduce(double[] values, int count, long operation) {
        long bytes = (long) count * Double.BYTES;
        if (in.size() < bytes) {
            in = new Memory(bytes);
            out = new Memory(bytes);
        }
        in.write(0, values, 0, count);
        long type = handles.doubleType();
        beginOperation(this);
        check("MPI_Iallreduce", Binding.MPI_Iallreduce(in, out, count, type, operation, world(), request));
        await(this, request, 1);
        out.read(0, values, 0, count);
    }
}
