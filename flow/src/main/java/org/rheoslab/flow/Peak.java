package org.rheoslab.flow;

import java.util.Arrays;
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

    /** Returns the point of the largest value on any process. Collective. */
    double[] place(Communicator communicator) {
        boolean here = communicator.max(value) == value;
        return Arrays.copyOf(communicator.concatenate(here ? position : new double[0]), position.length);
    }
}
