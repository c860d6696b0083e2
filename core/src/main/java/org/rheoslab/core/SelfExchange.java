package org.rheoslab.core;

/** The message that a single process sends to itself. */
final class SelfExchange implements Exchange {
    private final double[] message;
    private boolean underWay;

    SelfExchange(int count) {
        message = new double[count];
    }

    @Override
    public int receiveCount(int rank) {
        Require.inRange("rank", rank, 0, 0);
        return message.length;
    }

    @Override
    public void begin(double[] outgoing) {
        Require.length("outgoing", outgoing, message.length);
        toggle(false);
        System.arraycopy(outgoing, 0, message, 0, message.length);
    }

    @Override
    public void finish(double[] incoming) {
        Require.length("incoming", incoming, message.length);
        toggle(true);
        System.arraycopy(message, 0, incoming, 0, message.length);
    }

    @Override
    public void close() {}

    private void toggle(boolean expected) {
        if (underWay != expected) {
            throw new IllegalStateException("begin and finish must alternate");
        }
        underWay = !expected;
    }
}
