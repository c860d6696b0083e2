package org.rheoslab.flow.discrete;

import org.rheoslab.core.Communicator;

/** The smallest and the largest of some numbers. */
record Interval(double low, double high) {
    static final Interval EMPTY = new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    Interval with(double value) {
        return new Interval(Math.min(low, value), Math.max(high, value));
    }

    Interval with(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** Returns the interval of all processes' numbers. */
    Interval everywhere(Communicator communicator) {
        return new Interval(-communicator.max(-low), communicator.max(high));
    }

    /** Returns the interval less a part of its width at each end. */
    Interval narrowed(double part) {
        return new Interval(low + part * width(), high - part * width());
    }

    double nearest(double value) {
        return Math.max(low, Math.min(high, value));
    }

    double width() {
        return Math.max(0, high - low);
    }

    /** Returns the largest magnitude. */
    double size() {
        return Math.max(0, Math.max(high, -low));
    }
}
