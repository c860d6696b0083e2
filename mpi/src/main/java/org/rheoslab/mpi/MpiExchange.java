package org.rheoslab.mpi;

import static org.rheoslab.mpi.Binding.check;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import org.rheoslab.core.Exchange;
import org.rheoslab.core.Require;

/** Persistent requests on native buffers, which the garbage collector cannot move while a message is under way. */
final class MpiExchange implements Exchange {
    private enum State {
        IDLE,
        UNDER_WAY,
        FREED
    }

    private final MpiCommunicator owner;
    private final Layout outgoing;
    private final Layout incoming;
    private final Memory sendBuffer;
    private final Memory receiveBuffer;
    private final Memory requests;
    private int requestCount;
    private State state = State.IDLE;

    private interface RequestMaker {
        int make(Pointer data, int count, long type, int rank, int tag, long comm, Pointer request);
    }

    MpiExchange(MpiCommunicator owner, int tag, Layout outgoing, Layout incoming) {
        this.owner = owner;
        this.outgoing = outgoing;
        this.incoming = incoming;
        requests = new Memory(2L * owner.size() * owner.handles.requestBytes());
        receiveBuffer = addRequests("MPI_Recv_init", Binding::MPI_Recv_init, incoming, tag);
        sendBuffer = addRequests("MPI_Send_init", Binding::MPI_Send_init, outgoing, tag);
    }

    @Override
    public int receiveCount(int rank) {
        return incoming.counts()[Require.inRange("rank", rank, 0, owner.size() - 1)];
    }

    @Override
    public void begin(double[] values) {
        synchronized (owner) {
            Require.length("outgoing", values, outgoing.total());
            move(State.IDLE, State.UNDER_WAY);
            sendBuffer.write(0, values, 0, values.length);
            check("MPI_Startall", Binding.MPI_Startall(requestCount, requests));
        }
    }

    @Override
    public void finish(double[] values) {
        synchronized (owner) {
            Require.length("incoming", values, incoming.total());
            await();
            receiveBuffer.read(0, values, 0, values.length);
        }
    }

    // Never waits: an exception may be on its way up, and the other ranks may not have begun.
    @Override
    public void close() {
        synchronized (owner) {
            if (state == State.IDLE) {
                state = State.FREED;
                for (int request = 0; request < requestCount; request++) {
                    check("MPI_Request_free", Binding.MPI_Request_free(request(request)));
                }
                sendBuffer.close();
                receiveBuffer.close();
                requests.close();
            }
        }
    }

    boolean isFreed() {
        return state == State.FREED;
    }

    void completeAndFree() {
        if (state == State.UNDER_WAY) {
            await();
        }
        close();
    }

    private void await() {
        move(State.UNDER_WAY, State.IDLE);
        check("MPI_Waitall", Binding.MPI_Waitall(requestCount, requests, owner.handles.ignoreStatus()));
    }

    private void move(State from, State to) {
        if (state != from) {
            throw new IllegalStateException(isFreed() ? "the exchange is closed" : "begin and finish must alternate");
        }
        state = to;
    }

    private Memory addRequests(String call, RequestMaker maker, Layout layout, int tag) {
        Memory buffer = new Memory((layout.total() + 1L) * Double.BYTES);
        for (int rank = 0; rank < owner.size(); rank++) {
            int count = layout.counts()[rank];
            if (count > 0) {
                Pointer data = buffer.share((long) layout.starts()[rank] * Double.BYTES);
                long type = owner.handles.doubleType();
                check(call, maker.make(data, count, type, rank, tag, owner.world(), request(requestCount++)));
            }
        }
        return buffer;
    }

    private Pointer request(int number) {
        return requests.share((long) number * owner.handles.requestBytes());
    }
}
