package org.rheoslab.benchmarks;

/** The range in which a figure should lie, its ends included. */
record Target(double least, double most) {
    static final Target NONE = new Target(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    static Target atLeast(double least) {
        return new Target(least, Double.POSITIVE_INFINITY);
    }

    static Target atMost(double most) {
        return new Target(Double.NEGATIVE_INFINITY, most);
    }

    boolean isMetBy(double value) {
        return least <= value && value <= most;
    }

    @Override
    public String toString() {
        if (Double.isInfinite(least)) {
            return "≤ " + Table.format(most);
        }
        return Double.isInfinite(most) ? "≥ " + Table.format(least) : Table.format(least) + " to " + Table.format(most);
    }
}
