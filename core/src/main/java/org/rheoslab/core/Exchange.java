package org.rheoslab.core;

/**
 * A fixed pattern of messages between neighbouring processes, to be sent again and again. Work done between
 * {@link #begin} and {@link #finish} overlaps the messages. Both arrays hold the values by rank, in ascending order.
 */
public interface Exchange extends AutoCloseable {
    /** Returns the number of values that arrive from a process. */
    int receiveCount(int rank);

    /** Starts sending. The values are copied, so the array may be changed at once. */
    void begin(double[] outgoing);

    /** Waits for the messages of the last {@link #begin} and stores what arrived. */
    void finish(double[] incoming);

    /** Frees the buffers. Messages that are under way keep theirs until the communicator ends. */
    @Override
    void close();
}
