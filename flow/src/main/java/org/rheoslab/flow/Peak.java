package org.rheoslab.flow;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.rheoslab.core.Communicator;

/** The largest of some values so far, and the point where it was seen. */
final class Peak {
    private double value;
    private double[] position;

    Peak(int dimension) {
        position = new double[dimension];
    }

    void offer(double candidate, double[] at) {
        if (candidate > value) {
            value = candidate;
            position = at.clone();
        }
    }

    /** Returns the point of the largest value on any process, in words. Collective. */
    String place(Communicator communicator) {
        boolean here = communicator.max(value) == value;
        double[] all = communicator.concatenate(here ? position : new double[0]);
        return Arrays.stream(all, 0, Math.min(all.length, position.length))
                .mapToObj(x -> String.format(Locale.ROOT, "%.4g", x))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
