package org.rheoslab.flow.adapt;

import org.rheoslab.fem.mesh.Mesh;

/**
 * Chooses, from the errors of the cells, those to refine and those to coarsen. Every process has all cells and all errors, and
 * must choose alike.
 */
@FunctionalInterface
public interface Marking {
    /** What is to become of a cell. Neighbours are refined as far as is needed to keep them within one level of each other. */
    enum Mark {
        /** It is halved along each axis. */
        REFINE,
        /** It stays. */
        KEEP,
        /** It is merged with its siblings, if they all have this mark. */
        COARSEN
    }

    /**
     * Returns the marking that gives each of {@code N} cells the same share, {@code tolerance / sqrt(N)}. It refines a cell whose
     * error is above that, and coarsens one whose parent's would be below it: {@code 2^(order + d/2)} times its own.
     *
     * @param order that of the whole error in the cells' size, {@code r + 1} for {@link Indicator#derivativeJumps}
     */
    static Marking equidistribution(int order) {
        return new Equidistribution(order);
    }

    /**
     * Returns Dörfler's marking, which refines the fewest cells whose errors make up a fraction of the sum of all, and those
     * that tie with them. It coarsens nothing, and does not look at the tolerance.
     */
    static Marking bulk(double fraction) {
        return new Bulk(fraction);
    }

    /**
     * Returns a mark for each cell.
     *
     * @param mesh the whole mesh
     * @param errors those of its cells; do not change them
     * @param tolerance the adaptation's, or a larger one if the mesh that it gave had too many unknowns
     */
    Mark[] mark(Mesh mesh, double[] errors, double tolerance);
}
