package org.rheoslab.mpi;

import static org.rheoslab.mpi.Binding.check;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import org.rheoslab.core.Exchange;
import org.rheoslab.core.Require;

/** Messages between native buffers, which the garbage collector cannot move while they are under way. */
final class MpiExchange implements Exchange {
    /** All ranks begin exchanges in the same order, and messages do not overtake each other, so one tag will do. */
    private static final int TAG = 2;

    private final MpiCommunicator owner;
    private final Side outgoing;
    private final Side incoming;
    private final Memory requests;
    private final List<Pointer> requestOfMessage = new ArrayList<>();
    private boolean underWay;

    MpiExchange(MpiCommunicator owner, int[] sendCounts, int[] receiveCounts) {
        this.owner = owner;
        outgoing = new Side(sendCounts, owner.size());
        incoming = new Side(receiveCounts, owner.size());
        int messages = outgoing.messages.size() + incoming.messages.size();
        int bytes = owner.handles.requestBytes();
        requests = new Memory((messages + 1L) * bytes);
        for (int i = 0; i < messages; i++) {
            requestOfMessage.add(requests.share((long) i * bytes));
        }
    }

    @Override
    public void begin(double[] values, int from) {
        synchronized (owner) {
            requireUnderWay(false);
            outgoing.buffer.write(0, values, outgoing.requireRoom(values, from), outgoing.length);
            owner.beginOperation(this);
            underWay = true;
            long type = owner.handles.doubleType();
            int i = 0;
            for (Message in : incoming.messages) {
                Pointer request = requestOfMessage.get(i++);
                check("MPI_Irecv", Binding.MPI_Irecv(in.data, in.count, type, in.rank, TAG, owner.world(), request));
            }
            for (Message out : outgoing.messages) {
                Pointer request = requestOfMessage.get(i++);
                check("MPI_Isend", Binding.MPI_Isend(out.data, out.count, type, out.rank, TAG, owner.world(), request));
            }
        }
    }

    @Override
    public void finish(double[] values, int from) {
        synchronized (owner) {
            requireUnderWay(true);
            incoming.requireRoom(values, from);
            owner.await(this, requests, requestOfMessage.size());
            underWay = false;
            incoming.buffer.read(0, values, from, incoming.length);
        }
    }

    private void requireUnderWay(boolean expected) {
        if (underWay != expected) {
            throw new IllegalStateException("begin and finish must alternate");
        }
    }

    private record Message(int rank, Pointer data, int count) {}

    private static final class Side {
        final List<Message> messages = new ArrayList<>();
        final Memory buffer;
        final int length;

        Side(int[] counts, int ranks) {
            Require.inRange("the number of counts", counts.length, ranks, ranks);
            long total = 0;
            for (int count : counts) {
                total += Require.atLeast("a message's length", count, 0);
            }
            length = Require.arrayLength("a message buffer", total);
            buffer = new Memory((total + 1) * Double.BYTES);
            for (int rank = 0, at = 0; rank < ranks; at += counts[rank++]) {
                if (counts[rank] > 0) {
                    messages.add(new Message(rank, buffer.share((long) at * Double.BYTES), counts[rank]));
                }
            }
        }

        int requireRoom(double[] values, int from) {
            return Require.inRange(
                    "the start of " + length + " values in their array", from, 0, values.length - length);
        }
    }
}
