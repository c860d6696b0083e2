package org.rheoslab.examples.study;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Exchange;

/** Passes everything on to another communicator, and counts what this rank sends. */
final class CountingCommunicator implements Communicator {
    private final Communicator inner;
    private long messages;
    private long values;
    private long reductions;
    private long reducedValues;

    CountingCommunicator(Communicator inner) {
        this.inner = inner;
    }

    /** Returns the mean over the ranks of what was sent since the last call, divided by a number of cycles. Collective. */
    Traffic takePer(double cycles) {
        double[] sums = {(double) messages, (double) values, (double) reductions, (double) reducedValues};
        messages = values = reductions = reducedValues = 0;
        inner.sum(sums, sums.length);
        Arrays.setAll(sums, i -> sums[i] / size() / cycles);
        return new Traffic(sums[0], sums[1] * Double.BYTES, sums[2], sums[3] * Double.BYTES);
    }

    @Override
    public int rank() {
        return inner.rank();
    }

    @Override
    public int size() {
        return inner.size();
    }

    @Override
    public void sum(double[] summands, int count) {
        reductions++;
        reducedValues += count;
        inner.sum(summands, count);
    }

    @Override
    public double max(double value) {
        reductions++;
        reducedValues++;
        return inner.max(value);
    }

    @Override
    public Exchange newExchange(int[] sendCounts, int[] receiveCounts) {
        Exchange exchange = inner.newExchange(sendCounts, receiveCounts);
        int[] lengths = IntStream.range(0, size())
                .filter(other -> other != rank() && sendCounts[other] > 0)
                .map(other -> sendCounts[other])
                .toArray();
        long total = Arrays.stream(lengths).asLongStream().sum();
        return new Exchange() {
            @Override
            public void begin(double[] outgoing, int from) {
                messages += lengths.length;
                values += total;
                exchange.begin(outgoing, from);
            }

            @Override
            public void finish(double[] incoming, int from) {
                exchange.finish(incoming, from);
            }
        };
    }

    @Override
    public String toString() {
        return "counting on " + inner;
    }
}
