package org.rheoslab.fem.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.internal.Points;

/**
 * The cells of a whole mesh, as the leaves of a tree in each unrefined cell, in depth-first order. Cells that share part
 * of a face or an edge differ by one level at most.
 *
 * <p>A cell is known by its level and its <em>index</em>, which is its number in the even {@link Refinement} of that
 * level. An even forest takes no memory, and any other 8 bytes a cell, so each of many processes can know all of it.
 */
final class Forest {
    private static final int MOST_LEVELS = 20;

    final Topology root;

    /** The highest level of a cell. */
    final int depth;

    private final int dimension;

    /** Each cell's {@link #start}, and last the end of all; null if all cells have one level. */
    private final long @Nullable [] starts;

    private @Nullable Forest parent;

    /**
     * A cell that has the point of some node.
     *
     * @param child -1 if the point is that cell's {@code node}. Otherwise the point hangs on the cell, and is the {@code node}
     *     of this one of its children
     */
    record Contact(int cell, int node, int child) {
        boolean hangs() {
            return child >= 0;
        }
    }

    /** Makes the forest whose cells all have one level. */
    Forest(Topology root, int depth) {
        this(root, depth, null);
    }

    private Forest(Topology root, int depth, long @Nullable [] starts) {
        this.root = root;
        this.depth = depth;
        this.starts = starts;
        dimension = root.dimension;
    }

    /** Returns the forest whose cells have these levels. Whether it is balanced is not checked. */
    static Forest of(Topology root, int[] levels) {
        int limit = levelLimit(root);
        int depth = 0;
        for (int level : levels) {
            if (level < 0 || level > limit) {
                throw new InvalidInputException("a cell has the level " + level + "; give one from 0 to " + limit);
            }
            depth = Math.max(depth, level);
        }
        long end = (long) root.cellCount() << (root.dimension * depth);
        long[] starts = new long[levels.length + 1];
        boolean fits = true;
        for (int cell = 0; fits && cell < levels.length; cell++) {
            long length = 1L << (root.dimension * (depth - levels[cell]));
            starts[cell + 1] = starts[cell] + length;
            fits = starts[cell] % length == 0 && starts[cell] < end;
        }
        if (!fits || starts[levels.length] != end) {
            throw new InvalidInputException("the " + levels.length + " levels do not fill the " + root.cellCount()
                    + " unrefined cells; give the levels of a mesh that was refined from the same cells");
        }
        return new Forest(root, depth, end == levels.length ? null : starts);
    }

    /** Returns the highest level whose indices fit into a {@code long}. */
    static int levelLimit(Topology root) {
        return Math.min(MOST_LEVELS, (Long.numberOfLeadingZeros(root.cellCount()) - 1) / root.dimension);
    }

    static void requireCountable(Topology root, double cells) {
        if (cells * root.facesPerCell > Integer.MAX_VALUE) {
            throw new InvalidInputException(
                    "a mesh of " + Points.number(cells) + " cells has too many to number; refine it less");
        }
    }

    boolean isEven() {
        return starts == null;
    }

    int cellCount() {
        return starts == null ? root.cellCount() << (dimension * depth) : starts.length - 1;
    }

    /** Returns the index of a cell's first descendant on the highest level. */
    long start(int cell) {
        return starts == null ? cell : starts[cell];
    }

    int level(int cell) {
        return starts == null ? depth : depth - Long.numberOfTrailingZeros(starts[cell + 1] - starts[cell]) / dimension;
    }

    int[] levels() {
        return IntStream.range(0, cellCount()).map(this::level).toArray();
    }

    long index(int cell) {
        return start(cell) >> (dimension * (depth - level(cell)));
    }

    int ancestor(int cell) {
        return (int) (start(cell) >> (dimension * depth));
    }

    /** Returns the cell that holds a box of any level, or the first of the cells that it holds. */
    int cellAt(int level, long index) {
        int shift = dimension * (depth - level);
        long start = shift >= 0 ? index << shift : index >> -shift;
        int place = starts == null ? (int) start : Arrays.binarySearch(starts, start);
        return place >= 0 ? place : -place - 2;
    }

    /** Returns the cell that holds a cell of another forest, or the first of the cells that it holds. */
    int cellAt(Forest other, int cell) {
        return cellAt(other.depth, other.start(cell));
    }

    /** Returns the first of the {@link #neighbors}, or -1. */
    int neighbor(int cell, int face) {
        long across = grid(cell).neighbor(index(cell), face);
        if (across < 0) {
            return -1;
        }
        int other = cellAt(level(cell), across);
        return level(other) > level(cell) ? finerNeighbor(cell, face, across, 0) : other;
    }

    /** Returns the cells across a face; finer ones in the order of the face's corners. */
    int[] neighbors(int cell, int face) {
        int first = neighbor(cell, face);
        if (first < 0 || level(first) <= level(cell)) {
            return first < 0 ? new int[0] : new int[] {first};
        }
        return IntStream.range(0, 1 << (dimension - 1))
                .map(corner -> finerNeighbor(cell, face, index(first) >> dimension, corner))
                .toArray();
    }

    int link(int cell, int face) {
        return grid(cell).link(index(cell), face);
    }

    int boundaryId(int cell, int face) {
        return grid(cell).boundaryId(index(cell), face);
    }

    /**
     * Returns the cells that share a node of an {@code n^d} grid, beginning with the given one, and those on which it hangs.
     * Cells of different levels share vertices only.
     */
    List<Contact> contacts(int cell, int node, int n) {
        int level = level(cell);
        List<Contact> contacts = new ArrayList<>();
        for (Refinement.Node twin : grid(cell).twins(index(cell), node, n)) {
            int other = cellAt(level, twin.cell());
            int corner = corner(twin.node(), n);
            int child = (int) twin.cell() & ((1 << dimension) - 1);
            if (level(other) <= level) {
                // By the balance, a point hangs on a cell that is one level coarser, or not at all.
                contacts.add(new Contact(other, twin.node(), level(other) == level || corner == child ? -1 : child));
            } else if (corner >= 0) {
                long index = twin.cell();
                for (int below = level; below < depth; below++) {
                    index = (index << dimension) + corner;
                }
                contacts.add(new Contact(cellAt(depth, index), twin.node(), -1));
            }
        }
        return contacts;
    }

    /** Returns the topology of some cells of an even forest. {@code local} gives -1 for those that are left out. */
    Topology select(int count, IntUnaryOperator global, IntUnaryOperator local) {
        Topology chosen = new Topology(dimension, count, root.faceLinks);
        for (int slot = 0; slot < chosen.neighbors.length; slot++) {
            int cell = global.applyAsInt(slot / root.facesPerCell);
            int face = slot % root.facesPerCell;
            chosen.neighbors[slot] = local.applyAsInt(neighbor(cell, face));
            chosen.links[slot] = (byte) link(cell, face);
            chosen.boundaryIds[slot] = boundaryId(cell, face);
        }
        return chosen;
    }

    /** Returns the forest with every cell split. */
    Forest refined() {
        return isEven()
                ? new Forest(root, depth + 1)
                : of(
                        root,
                        IntStream.range(0, cellCount() << dimension)
                                .map(child -> level(child >> dimension) + 1)
                                .toArray());
    }

    /** Returns the forest with all families merged that the balance allows. The depth must be positive. */
    synchronized Forest parent() {
        if (parent == null) {
            parent = isEven() ? new Forest(root, depth - 1) : Splits.adapt(this, root, cell -> false, cell -> true);
        }
        return parent;
    }

    /** Returns these cells on the same unrefined cells with other neighbours, and more of them if the balance needs it. */
    Forest on(Topology other) {
        return Arrays.equals(other.neighbors, root.neighbors) || isEven()
                ? new Forest(other, depth, starts)
                : Splits.adapt(this, other, cell -> false, cell -> false);
    }

    boolean hasSameCells(Forest other) {
        return Arrays.equals(root.neighbors, other.root.neighbors)
                && Arrays.equals(root.links, other.root.links)
                && dimension == other.dimension
                && depth == other.depth
                && Arrays.equals(starts, other.starts);
    }

    private Refinement grid(int cell) {
        return new Refinement(root, level(cell));
    }

    private int finerNeighbor(int cell, int face, long across, int corner) {
        int child = root.faceLinks.alignedNodes(link(cell, face), 2)[2 * corner];
        return cellAt(level(cell) + 1, (across << dimension) + child);
    }

    /** Returns the corner of its cell at which a node lies, or -1. */
    private int corner(int node, int n) {
        int corner = 0;
        for (int axis = 0, rest = node; axis < dimension; axis++, rest /= n) {
            if (rest % n % (n - 1) != 0) {
                return -1;
            }
            corner |= (rest % n / (n - 1)) << axis;
        }
        return corner;
    }
}
