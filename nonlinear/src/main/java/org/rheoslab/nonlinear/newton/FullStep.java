package org.rheoslab.nonlinear.newton;

/** See {@link LineSearch#fullStep}. */
enum FullStep implements LineSearch {
    INSTANCE;

    @Override
    public double length(Line line) {
        return Double.isFinite(line.normAt(1)) ? 1 : 0;
    }

    @Override
    public String toString() {
        return "full step";
    }
}
