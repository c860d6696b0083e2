package org.rheoslab.mpi;

import static org.rheoslab.mpi.Binding.check;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Exchange;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/** {@code MPI_COMM_WORLD}. Any thread may call it; its lock keeps to {@code MPI_THREAD_SERIALIZED}. */
final class MpiCommunicator implements Communicator {
    private static final int THREAD_SERIALIZED = 2;

    /** The standard promises the tags up to 32767. Exchanges take those above the failure notice's. */
    private static final int EXCHANGE_TAGS = 32767;

    final Handles handles;

    // Also keeps the library, and the buffers of messages under way, from being collected.
    private final NativeLibrary library;
    private final List<MpiExchange> exchanges = new ArrayList<>();
    private final int rank;
    private final int size;
    private final int threadLevel;
    private Memory in = new Memory(1024);
    private Memory out = new Memory(1024);
    private int lastTag;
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
    }

    /** Refuses a library that does not belong to the launcher or cannot be called from several threads. */
    void requireFit(Launch launch) {
        launch.requireSize(size, libraryName());
        if (threadLevel < THREAD_SERIALIZED) {
            throw new InvalidInputException(libraryName() + " has thread level " + threadLevel
                    + "; use an MPI built with MPI_THREAD_SERIALIZED or higher");
        }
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
    public synchronized void sum(double[] values, int count) {
        reduce(values, Require.inRange("count", count, 0, values.length), handles.sum());
    }

    @Override
    public synchronized double max(double value) {
        // MPI_MAX may drop a NaN on some ranks and keep it on others, which would then take different branches.
        double[] values = {Double.isNaN(value) ? 0 : value, Double.isNaN(value) ? 1 : 0};
        reduce(values, 2, handles.max());
        return values[1] > 0 ? Double.NaN : values[0];
    }

    @Override
    public synchronized double[][] allGather(double[] values) {
        Layout layout = layout(values.length, Double.BYTES, true);
        in.write(0, values, 0, values.length);
        allGather(layout, handles.doubleType());
        return layout.doubles(out);
    }

    @Override
    public synchronized int[][] allGather(int[] values) {
        Layout layout = layout(values.length, Integer.BYTES, true);
        in.write(0, values, 0, values.length);
        allGather(layout, handles.intType());
        return layout.ints(out);
    }

    @Override
    public synchronized double[][] gather(double[] values) {
        Layout layout = layout(values.length, Double.BYTES, rank == 0);
        in.write(0, values, 0, values.length);
        long type = handles.doubleType();
        check(
                "MPI_Gatherv",
                Binding.MPI_Gatherv(in, values.length, type, out, layout.counts(), layout.starts(), type, 0, world()));
        return rank == 0 ? layout.doubles(out) : new double[0][];
    }

    @Override
    public synchronized double[] broadcast(double[] values) {
        double[] length = {values.length};
        check("MPI_Bcast", Binding.MPI_Bcast(length, 1, handles.doubleType(), 0, world()));
        double[] shared = Arrays.copyOf(values, (int) length[0]);
        check("MPI_Bcast", Binding.MPI_Bcast(shared, shared.length, handles.doubleType(), 0, world()));
        return shared;
    }

    @Override
    public synchronized Exchange newExchange(int[] sendCounts) {
        Require.inRange("the number of sendCounts", sendCounts.length, size, size);
        Layout outgoing = Layout.of(sendCounts);
        int[] receiveCounts = new int[size];
        long type = handles.intType();
        check("MPI_Alltoall", Binding.MPI_Alltoall(sendCounts, 1, type, receiveCounts, 1, type, world()));
        lastTag = lastTag % EXCHANGE_TAGS + 1;
        exchanges.removeIf(MpiExchange::isFreed);
        MpiExchange exchange = new MpiExchange(this, lastTag, outgoing, Layout.of(receiveCounts));
        exchanges.add(exchange);
        return exchange;
    }

    @Override
    public synchronized void barrier() {
        check("MPI_Barrier", Binding.MPI_Barrier(world()));
    }

    // Takes no lock, since the thread that holds it may be waiting for a rank that will never answer.
    @Override
    public void abort(int status) {
        check("MPI_Abort", Binding.MPI_Abort(world(), status));
    }

    /** Completes all messages, as the standard asks, and ends MPI. */
    synchronized void end() {
        exchanges.forEach(MpiExchange::completeAndFree);
        ended = true;
        check("MPI_Finalize", Binding.MPI_Finalize());
    }

    /** Returns the communicator's handle, as long as MPI may be called. */
    long world() {
        if (ended) {
            throw new IllegalStateException("MPI has ended; use the communicator inside Mpi.run only");
        }
        return handles.world();
    }

    private String libraryName() {
        return library.getFile() == null ? library.getName() : library.getFile().getName();
    }

    private void reduce(double[] values, int count, long operation) {
        reserve((long) count * Double.BYTES, (long) count * Double.BYTES);
        in.write(0, values, 0, count);
        check("MPI_Allreduce", Binding.MPI_Allreduce(in, out, count, handles.doubleType(), operation, world()));
        out.read(0, values, 0, count);
    }

    private Layout layout(int count, long bytesEach, boolean receives) {
        int[] counts = new int[size];
        long type = handles.intType();
        check("MPI_Allgather", Binding.MPI_Allgather(new int[] {count}, 1, type, counts, 1, type, world()));
        Layout layout = Layout.of(counts);
        reserve(count * bytesEach, receives ? layout.total() * bytesEach : 0);
        return layout;
    }

    private void allGather(Layout layout, long type) {
        int[] counts = layout.counts();
        check(
                "MPI_Allgatherv",
                Binding.MPI_Allgatherv(in, counts[rank], type, out, counts, layout.starts(), type, world()));
    }

    private void reserve(long inBytes, long outBytes) {
        in = atLeast(in, inBytes);
        out = atLeast(out, outBytes);
    }

    private static Memory atLeast(Memory old, long bytes) {
        if (old.size() >= bytes) {
            return old;
        }
        old.close();
        return new Memory(bytes);
    }
}
