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
    public double[][] allGather(double[] values) {
        return new double[][] {values.clone()};
    }

    @Override
    public int[][] allGather(int[] values) {
        return new int[][] {values.clone()};
    }

    @Override
    public double[][] gather(double[] values) {
        return allGather(values);
    }

    @Override
    public double[] broadcast(double[] values) {
        return values.clone();
    }

    @Override
    public Exchange newExchange(int[] sendCounts) {
        Require.inRange("the number of sendCounts", sendCounts.length, 1, 1);
        return new SelfExchange(Require.atLeast("the count for rank 0", sendCounts[0], 0));
    }

    @Override
    public void barrier() {}

    @Override
    public void abort(int status) {}
}
