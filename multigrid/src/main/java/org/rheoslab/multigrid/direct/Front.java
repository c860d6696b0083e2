package org.rheoslab.multigrid.direct;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * A dense submatrix in which some unknowns are eliminated, as planned before any pivot is delayed.
 *
 * @param unknowns those to eliminate, then the border: the later unknowns that they are coupled to
 * @param pivots the number to eliminate
 * @param children the fronts whose Schur complements are added to this one
 * @param entries which of the matrix's {@link Entries} are added to it
 */
record Front(int[] unknowns, int pivots, int[] children, IntArrayList entries) {
    /** A front of its own costs about as much as this many stored zeros for each unknown of its border. */
    private static final int ZEROS_PER_BORDER_UNKNOWN = 4;

    Front(int[] unknowns, int pivots, int[] children) {
        this(unknowns, pivots, children, new IntArrayList());
    }

    /** Returns whether a front of some order had better take in a child, which then adds few zeros to it. */
    static boolean absorbs(long order, long childPivots, long childBorder) {
        return childPivots * (order - childBorder) <= ZEROS_PER_BORDER_UNKNOWN * (childBorder + 16);
    }

    /** Renumbers a tree whose root is last, so that the fronts of each subtree are consecutive and end with its root. */
    static Front[] inPostorder(List<Front> tree) {
        Front[] ordered = new Front[tree.size()];
        int[] numbers = new int[ordered.length];
        IntArrayList stack = IntArrayList.of(ordered.length - 1);
        for (int next = ordered.length - 1; next >= 0; next--) {
            int old = stack.popInt();
            numbers[old] = next;
            ordered[next] = tree.get(old);
            stack.addElements(stack.size(), ordered[next].children);
        }
        for (Front front : ordered) {
            for (int i = 0; i < front.children.length; i++) {
                front.children[i] = numbers[front.children[i]];
            }
        }
        return ordered;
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
