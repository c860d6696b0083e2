package org.rheoslab.examples.study;

/**
 * A model of the time of one V-cycle, with its share of the rest of a step, for Q2 and DG(1) on a square. The ranks are
 * taken to form an even grid. {@code docs/mpi.md} gives the formulas and their limits.
 *
 * @param secondsPerCell the work that the ranks share, measured on one
 * @param coarseSeconds the work on the coarsest level, which every rank does
 * @param coarsestSide the cells on a side of that level
 * @param reductions as counted; their number and length do not depend on the ranks
 * @param reducedBytes as counted
 */
record ScalingModel(
        double secondsPerCell, double coarseSeconds, double coarsestSide, double reductions, double reducedBytes) {
    /** Assumed of the network, for each message and for each round of a reduction. */
    private static final double LATENCY = 3e-6;

    private static final double BYTES_PER_SECOND = 5e9;

    /** Four smoothing steps and four products, each out and home, and a transfer down and up. */
    private static final int EXCHANGES_PER_LEVEL = 18;

    /** A ghost cell brings 11 unknowns. The nodes on the cut add 4 for every other one. Each has 2 time nodes. */
    private static final double BYTES_PER_GHOST_CELL = (11 + 2) * 2 * Double.BYTES;

    Traffic traffic(double side, int ranks) {
        double across = Math.sqrt(ranks);
        double neighbours = Math.min(ranks - 1, Math.pow(3 * across - 2, 2) / ranks - 1);
        double messages = 0;
        double bytes = 0;
        for (double n = side; n > coarsestSide; n /= 2) {
            double ghostCells = 4 * (across - 1) * n / ranks + 4 * Math.pow(across - 1, 2) / ranks;
            // The finest level also has the product of FGMRES, and those of Newton's method.
            double exchanges = EXCHANGES_PER_LEVEL + (n == side ? 3 : 0);
            messages += exchanges * neighbours;
            bytes += exchanges * ghostCells * BYTES_PER_GHOST_CELL;
        }
        return new Traffic(messages, bytes, reductions, reducedBytes);
    }

    /** Takes no credit for the overlap of messages and work. */
    double seconds(double side, int ranks) {
        Traffic traffic = traffic(side, ranks);
        double rounds = Math.log(ranks) / Math.log(2);
        return secondsPerCell * side * side / ranks
                + coarseSeconds
                + (traffic.messages() + rounds * reductions) * LATENCY
                + (traffic.bytes() + rounds * reducedBytes) / BYTES_PER_SECOND;
    }
}
