package org.rheoslab.fem.mesh;

import java.util.ArrayList;
import java.util.List;
import org.rheoslab.core.InvalidInputException;

/**
 * What a cell has in common with a cell of another mesh that was refined from the same cells. That is the finer of the
 * two, which is a box in the reference cell of the coarser. Both have the same orientation. Immutable.
 */
public final class Overlap {
    private final int dimension;
    private final int otherCell;
    private final int levelsFiner;

    /** The finer cell's index, whose last digits lead to it from the coarser cell. */
    private final long index;

    private Overlap(int dimension, int otherCell, int levelsFiner, long index) {
        this.dimension = dimension;
        this.otherCell = otherCell;
        this.levelsFiner = levelsFiner;
        this.index = index;
    }

    static List<Overlap> of(Forest forest, int cell, Forest other) {
        int dimension = forest.root.dimension;
        if (other.root.dimension != dimension || other.root.cellCount() != forest.root.cellCount()) {
            throw new InvalidInputException("the meshes have " + forest.root.cellCount() + " and "
                    + other.root.cellCount() + " unrefined cells; give two that were refined from the same mesh");
        }
        int level = forest.level(cell);
        int first = other.cellAt(forest, cell);
        if (other.level(first) <= level) {
            return List.of(new Overlap(dimension, first, other.level(first) - level, forest.index(cell)));
        }
        List<Overlap> finer = new ArrayList<>();
        for (int next = first; next < other.cellCount() && forest.cellAt(other, next) == cell; next++) {
            finer.add(new Overlap(dimension, next, other.level(next) - level, other.index(next)));
        }
        return finer;
    }

    /** Returns the other cell's number in its whole mesh. */
    public int otherCell() {
        return otherCell;
    }

    /** Returns the other cell's level less that of the cell. */
    public int levelsFiner() {
        return levelsFiner;
    }

    /** Writes the cell's reference coordinates of the point that has {@code ref} in the finer of the two. */
    public void inCell(double[] ref, double[] out) {
        inAncestor(Math.max(0, levelsFiner), ref, out);
    }

    /** Writes the other cell's reference coordinates of the point that has {@code ref} in the finer of the two. */
    public void inOther(double[] ref, double[] out) {
        inAncestor(Math.max(0, -levelsFiner), ref, out);
    }

    @Override
    public String toString() {
        return "Overlap[otherCell=" + otherCell + ", levelsFiner=" + levelsFiner + "]";
    }

    /** Returns how many of its own lengths a cell lies along an axis from the start of its ancestor so many levels up. */
    static int offset(long index, int levels, int dimension, int axis) {
        int offset = 0;
        for (int level = 0; level < levels; level++) {
            offset |= (int) (index >> (level * dimension + axis) & 1) << level;
        }
        return offset;
    }

    private void inAncestor(int levels, double[] ref, double[] out) {
        for (int axis = 0; axis < dimension; axis++) {
            out[axis] = Math.scalb(offset(index, levels, dimension, axis) + ref[axis], -levels);
        }
    }
}
