package org.rheoslab.flow;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * An error relative to a size of the flow, both summed over the times that were looked at, and where it was worst.
 *
 * @param error the sum of the errors
 * @param size the sum of what they are measured against
 * @param worst the largest single error
 * @param time when that was
 * @param seen the numbers from that time that a warning needs, such as a point's coordinates
 */
record Evidence(double error, double size, double worst, double time, double[] seen) {
    static final Evidence NONE = new Evidence(0, 0, 0, 0, new double[0]);

    /** Reads {@link #toText}. A checkpoint without the note has no evidence. */
    static Evidence from(Map<String, String> notes, String name) {
        double[] numbers = Arrays.stream(notes.getOrDefault(name, NONE.toText()).split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Evidence(
                numbers[0], numbers[1], numbers[2], numbers[3], Arrays.copyOfRange(numbers, 4, numbers.length));
    }

    String toText() {
        return DoubleStream.concat(DoubleStream.of(error, size, worst, time), DoubleStream.of(seen))
                .mapToObj(Double::toString)
                .collect(Collectors.joining(" "));
    }

    Evidence plus(double moreError, double moreSize, double now, double... seenNow) {
        return moreError > worst
                ? new Evidence(error + moreError, size + moreSize, moreError, now, seenNow)
                : new Evidence(error + moreError, size + moreSize, worst, time, seen);
    }

    double ratio() {
        return size > 0 ? error / size : 0;
    }
}
