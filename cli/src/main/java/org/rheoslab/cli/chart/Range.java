package org.rheoslab.cli.chart;

/** The positions from one end of an axis to the other. */
record Range(double low, double high) {
    double length() {
        return high - low;
    }

    /** Returns how far along a position is, from 0 to 1. */
    double share(double position) {
        return (position - low) / length();
    }
}
