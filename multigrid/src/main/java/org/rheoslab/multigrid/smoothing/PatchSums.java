package org.rheoslab.multigrid.smoothing;

/** Where a {@link PatchAssembly} keeps the matrices of the patches that it has begun. */
interface PatchSums {
    /** Returns how many consecutive patches make a batch, which is completed as one. */
    int lanes();

    /** Begins a rebuild, and forgets the sums of one that was interrupted. */
    void begin();

    /** Adds the rows and columns that a local matrix shares with a patch. It may change the overlap. */
    void add(int part, int term, boolean perComponent, double[] matrix, int order, Overlap overlap);

    /** Passes on a batch that has all its summands. */
    void complete(int part, int batch);

    /** The unknowns that a patch shares with an item: their rows in the item, and their places in the patch. */
    final class Overlap {
        int patch;
        int length;
        int[] rows = {};
        int[] places = {};

        /** Makes the places those in a matrix that has one row for so many unknowns. */
        void divide(int unknownsPerRow) {
            for (int j = 0; unknownsPerRow > 1 && j < length; j++) {
                places[j] /= unknownsPerRow;
            }
        }
    }
}
