package org.rheoslab.multigrid;

import java.util.ArrayList;
import java.util.List;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.space.Space;

/** One level of the hierarchy, as a {@link Smoother} sees it. */
public final class Level {
    final Simd simd;
    final boolean[] fixed;

    /** The terms from which patches, or the direct solver's matrix, are taken. */
    final List<KroneckerTerm> terms;

    /** Who gets the local matrices of {@link #terms} at each rebuild. */
    final List<MatrixSink> sinks = new ArrayList<>();

    /** What to do at each rebuild before the sinks are filled. */
    final List<Runnable> beforeSweep = new ArrayList<>();
    /** What to do once they are filled. */
    final List<Runnable> afterSweep = new ArrayList<>();

    private final Space space;
    private final VectorSpace vectors;
    private final LinearOperator operator;
    private final double[] defectRoom;

    Level(
            Space space,
            VectorSpace vectors,
            LinearOperator operator,
            List<KroneckerTerm> terms,
            boolean[] fixed,
            Simd simd) {
        this.space = space;
        this.vectors = vectors;
        this.operator = operator;
        this.terms = terms;
        this.fixed = fixed;
        this.simd = simd;
        defectRoom = vectors.newVector();
    }

    /** Returns the spatial unknowns. */
    public Space space() {
        return space;
    }

    /** Returns the number of time nodes. */
    public int timeNodes() {
        return vectors.size() / space.size();
    }

    /** Returns the space of the level's vectors, whose entries are {@code dof * timeNodes + node}. */
    public VectorSpace vectors() {
        return vectors;
    }

    /** Returns the level's operator. */
    public LinearOperator operator() {
        return operator;
    }

    /** Returns whether a spatial unknown is fixed by a boundary condition, so that corrections must vanish there. */
    public boolean isFixed(int dof) {
        return fixed[dof];
    }

    /** Overwrites {@code defect} with {@code b - A x}. */
    public void defect(double[] b, double[] x, double[] defect) {
        operator.apply(x, defect);
        vectors.combine(1, b, -1, defect, defect);
    }

    /**
     * Returns, for each term, over how many unknowns one row of its patch matrices stands: the number of components if
     * the term treats them all alike, as a mass matrix does, and else 1.
     */
    int[] unknownsPerRow() {
        return terms.stream()
                .mapToInt(term -> term.space().stream().allMatch(LocalMatrices::isPerComponent)
                        ? space.element().components()
                        : 1)
                .toArray();
    }

    /** Returns a vector that the cycle and the smoother use in turn. */
    double[] defectRoom() {
        return defectRoom;
    }
}
