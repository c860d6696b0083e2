package org.rheoslab.fem.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/**
 * Which cells of a mesh one process has, and what they are in the whole mesh. Immutable.
 *
 * <p>The cells, which follow a space-filling curve, are cut into equal stretches, one for each rank. A process numbers its
 * stretch from 0, and after it the <em>ghost cells</em>, which share a vertex with it. A locally refined mesh has a few
 * more, so that a process has every cell on which one of its nodes hangs. On a parent mesh a process has the
 * parents of its stretch. A parent whose children lie on several ranks is in the stretch of each, and the first is its
 * {@link #owner}.
 */
public final class Partition {
    private final Forest whole;
    private final Communicator communicator;

    /** The mesh that was cut: this one, or a refinement of it. */
    private final Forest finest;

    private final int first;
    private final int stretch;
    private final int[] ghosts;

    Partition(Forest whole, Communicator communicator) {
        this(whole, communicator, whole, IntStream.empty());
    }

    private Partition(Forest whole, Communicator communicator, Forest finest, IntStream neededCells) {
        if (finest.cellCount() < communicator.size()) {
            throw new InvalidInputException("the mesh has " + finest.cellCount() + " cells for " + communicator.size()
                    + " ranks; refine it, or start fewer ranks");
        }
        this.whole = whole;
        this.communicator = communicator;
        this.finest = finest;
        first = whole.cellAt(finest, start(communicator.rank()));
        stretch = whole.cellAt(finest, start(communicator.rank() + 1) - 1) + 1 - first;
        ghosts = stretch == whole.cellCount() ? new int[0] : GhostCells.of(whole, first, first + stretch, neededCells);
    }

    /** Returns the processes. */
    public Communicator communicator() {
        return communicator;
    }

    /** Returns the number of cells of the whole mesh. */
    public int globalCellCount() {
        return whole.cellCount();
    }

    /** Returns the number in the whole mesh of one of this process's cells. */
    public int globalCell(int cell) {
        return cell < stretch ? first + cell : ghosts[cell - stretch];
    }

    /** Returns this process's number for a cell of the whole mesh, or -1 if it does not have the cell. */
    public int localCell(int globalCell) {
        if (globalCell >= first && globalCell < first + stretch) {
            return globalCell - first;
        }
        int place = Arrays.binarySearch(ghosts, globalCell);
        return place < 0 ? -1 : stretch + place;
    }

    /** Returns the first rank whose stretch has a cell of the whole mesh. */
    public int owner(int globalCell) {
        return (int) (((finest.cellAt(whole, globalCell) + 1L) * communicator.size() - 1) / finest.cellCount());
    }

    /** Returns whether this process is the {@link #owner} of one of its cells. */
    public boolean owns(int cell) {
        return cell < stretch && (cell > 0 || owner(first) == communicator.rank());
    }

    /**
     * Returns where a node of a cell's grid first occurs in the whole mesh, as {@code cell * nodesPerAxis^d + node}. That
     * is the same number on every process.
     */
    public long firstOccurrence(int cell, int node, int nodesPerAxis) {
        long perCell = TensorGrid.size(nodesPerAxis, whole.root.dimension);
        return whole.contacts(globalCell(cell), node, nodesPerAxis).stream()
                .filter(contact -> !contact.hangs())
                .mapToLong(contact -> contact.cell() * perCell + contact.node())
                .min()
                .orElseThrow();
    }

    @Override
    public String toString() {
        return "Partition[cells=" + stretch + " of " + globalCellCount() + ", ghostCells=" + ghosts.length + ", on "
                + communicator + "]";
    }

    int stretch() {
        return stretch;
    }

    int cellCount() {
        return stretch + ghosts.length;
    }

    /** Returns the partition of the parent mesh, in which a process has the parents of all its cells. */
    Partition ofParent() {
        Forest parent = whole.parent();
        return new Partition(
                parent, communicator, finest, IntStream.of(ghosts).map(ghost -> parent.cellAt(whole, ghost)));
    }

    /** Returns the test of the whole mesh's cells that each process has made of its own. Collective. */
    IntPredicate shared(IntPredicate ofOwned) {
        BitSet all = new BitSet();
        double[] own = IntStream.range(0, stretch)
                .filter(this::owns)
                .filter(ofOwned)
                .mapToDouble(this::globalCell)
                .toArray();
        DoubleStream.of(communicator.concatenate(own)).forEach(cell -> all.set((int) cell));
        return all::get;
    }

    private int start(int rank) {
        return (int) ((long) rank * finest.cellCount() / communicator.size());
    }
}
