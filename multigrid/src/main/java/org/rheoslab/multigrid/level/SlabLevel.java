package org.rheoslab.multigrid.level;

import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.ejml.data.DMatrixSparseCSC;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Restriction;
import org.rheoslab.fem.space.Space;

/** One level of a hierarchy: its unknowns, and its operator both as an action and as local matrices. */
public interface SlabLevel {
    /**
     * Returns a level with the given parts; the accessors describe them.
     *
     * @param fixed which spatial unknowns are fixed by boundary conditions; constrained ones count as fixed too
     */
    static SlabLevel of(
            Space space,
            VectorSpace vectors,
            LinearOperator operator,
            KroneckerSum matrix,
            IntPredicate fixed,
            boolean pressureFloats,
            Resources resources) {
        return new PlainLevel(space, vectors, operator, matrix, fixed, pressureFloats, resources);
    }

    /** Returns the spatial unknowns. */
    Space space();

    /** Returns the space of the level's vectors, whose entries are {@code dof * timeNodes + node}. */
    VectorSpace vectors();

    /** Returns the operator {@code A}, with which defects are computed. */
    LinearOperator operator();

    /** Returns what smoothers and coarser levels are made from: {@code A}, or a surrogate for it. Always the same object. */
    KroneckerSum matrix();

    /** Returns whether a spatial unknown is fixed or constrained, so that corrections must vanish there. */
    boolean isFixed(int dof);

    /** Returns whether constant pressures are in the null space of the {@link #matrix}. */
    boolean pressureFloats();

    /** Returns the kernels' form, the timers and the memory budget. */
    Resources resources();

    /** Returns {@code b - A x} in a vector of the level's own, which the next call overwrites. */
    double[] defect(double[] b, double[] x);

    /** Returns the number of time nodes. */
    default int timeNodes() {
        return matrix().timeNodes();
    }

    /** Passes on a new copy of each of this process's local matrices, on the calling thread. */
    default void forEachLocalMatrix(Consumer<LocalMatrix> action) {
        for (int i = 0; i < matrix().termCount(); i++) {
            int term = i;
            for (LocalMatrices set : matrix().space(term)) {
                set.forEach(resources().simd(), (entries, item) -> {
                    Restriction restriction = set.restriction(item);
                    action.accept(
                            new LocalMatrix(term, set, item, restriction.unknowns(), restriction.condense(entries)));
                });
            }
        }
    }

    /**
     * Returns the {@link #matrix} over all entries of a vector. The rows and columns of fixed unknowns are as the cells
     * give them. On several processes it is the summand of this one's cells.
     */
    default DMatrixSparseCSC assemble() {
        return new SparseAssembly(this).matrix();
    }
}
