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
}
