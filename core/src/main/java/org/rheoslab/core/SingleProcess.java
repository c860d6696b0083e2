package org.rheoslab.core;

enum SingleProcess implements Communicator {
    INSTANCE;

    @Override
    public int rank() {
        return 0;
    }

    @Override
    public int size() {
        return 1;
    }

    @Override
    public void sum(double[] values, int count) {}

    @Override
    public double sum(double value) {
        return value;
    }

    @Override
    public double max(double value) {
        return value;
    }

    @Override
    public Exchange newExchange(int[] sendCounts, int[] receiveCounts) {
        Require.inRange("the number of sendCounts", sendCounts.length, 1, 1);
        double[] message = new double[Require.inRange("the count", receiveCounts[0], sendCounts[0], sendCounts[0])];
        return new Exchange() {
            @Override
            public void begin(double[] outgoing, int from) {
                System.arraycopy(outgoing, from, message, 0, message.length);
            }

            @Override
            public void finish(double[] incoming, int from) {
                System.arraycopy(message, 0, incoming, from, message.length);
            }
        };
    }

    @Override
    public String toString() {
        return "one process";
    }
}
