package org.rheoslab.benchmarks;

import java.util.List;

/** The manufactured problem in 2D as FEniCSx solves it too: without CIP, and to the same tolerance. */
record Manufactured(int cells, double p, double nu) {
    static final double DELTA = 1e-5;
    static final double RTOL = 1e-8;

    static Manufactured mild(int cells) {
        return new Manufactured(cells, 1.5, 1e-2);
    }

    static Manufactured severe(int cells) {
        return new Manufactured(cells, 1.16, 1e-3);
    }

    List<String> command() {
        return Launcher.words(
                "manufactured", "--cells", cells, "--p", p, "--delta", DELTA, "--nu", nu, "--cip", 0, "--rtol", RTOL);
    }

    @Override
    public String toString() {
        return cells + "² cells, p = " + p;
    }
}
