package org.rheoslab.nonlinear.newton;

/** Signs that look random but depend on the index alone, so that runs repeat. */
final class Scatter {
    private Scatter() {}

    static double sign(int index) {
        long bits = (index + 1L) * 0x9E3779B97F4A7C15L;
        bits = (bits ^ (bits >>> 31)) * 0xD6E8FEB86659FD93L;
        return bits < 0 ? -1 : 1;
    }
}
