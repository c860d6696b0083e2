package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A dense submatrix in which some unknowns are eliminated, as planned before any pivot is delayed.
 *
 * @param unknowns those to eliminate, then the border: the later unknowns that they are coupled to
 * @param pivots the number to eliminate
 * @param children the fronts whose Schur complements are added to this one
 * @param entryRuns the matrix entries that are added to it, as triples of row, first entry and end
 */
record Front(int[] unknowns, int pivots, int[] children, IntArrayList entryRuns) {
    Front(int[] unknowns, int pivots, int[] children) {
        this(unknowns, pivots, children, new IntArrayList());
    }

    int border() {
        return unknowns.length - pivots;
    }

    /** Returns the number of entries that the front adds to the factors. */
    long factorEntries() {
        return (long) pivots * (unknowns.length + border());
    }

    /** Returns the number of multiplications in the elimination. */
    double work() {
        return (Math.pow(unknowns.length, 3) - Math.pow(border(), 3)) / 3;
    }
}
