package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The entries of a matrix whose rows and columns are scaled so that their largest are about 1. */
interface Entries<A> {
    /** Adds those that {@link Front#entries} names. Several threads call it, each with a front of its own. */
    void addTo(FrontalMatrix<A> front, IntArrayList entries);

    /** Returns the largest multiplier that the elimination may have. */
    double mostGrowth();
}
