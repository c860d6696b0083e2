package org.rheoslab.core;

/**
 * A fixed pattern of messages between processes, to be sent again and again. Work done between {@link #begin} and {@link
 * #finish} overlaps the messages. The arrays hold the values by rank, in ascending order. Both calls are collective, even
 * on a rank that has nothing to send or receive.
 */
public interface Exchange {
    /** Starts sending the values from {@code from} on. They are copied, so the array may be changed at once. */
    void begin(double[] outgoing, int from);

    /** Waits for the messages of the last {@link #begin}, and stores what arrived from {@code from} on. */
    void finish(double[] incoming, int from);

    /** Sends and receives. */
    default void run(double[] outgoing, double[] incoming) {
        begin(outgoing, 0);
        finish(incoming, 0);
    }
}
