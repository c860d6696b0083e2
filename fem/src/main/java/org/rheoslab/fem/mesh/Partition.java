package org.rheoslab.fem.mesh;

import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.Arrays;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;

/**
 * Which cells of a mesh one process has, and what they are in the whole mesh. Immutable.
 *
 * <p>The cells, which follow a space-filling curve, are cut into equal stretches, one for each rank. A process numbers its
 * stretch from 0, and after it the <em>ghost cells</em>, which share a vertex with it. On a parent mesh a process has the
 * parents of its stretch. A parent whose children lie on several ranks is in the stretch of each, and the first is its
 * {@link #owner}.
 */
public final class Partition {
    private final Refinement whole;
    private final Communicator communicator;
    private final int finestCells;
    private final int shift;
    private final int first;
    private final int stretch;
    private final int[] ghosts;

    /** {@code finestCells} is the number of cells of the mesh that was cut: this one, or a refinement of it. */
    Partition(Refinement whole, Communicator communicator, int finestCells) {
        if (finestCells < communicator.size()) {
            throw new InvalidInputException("the mesh has " + finestCells + " cells for " + communicator.size()
                    + " ranks; refine it, or start fewer ranks");
        }
        this.whole = whole;
        this.communicator = communicator;
        this.finestCells = finestCells;
        shift = Integer.numberOfTrailingZeros(finestCells / whole.cellCount());
        first = start(communicator.rank()) >> shift;
        stretch = ((start(communicator.rank() + 1) - 1) >> shift) + 1 - first;
        ghosts = stretch == whole.cellCount() ? new int[0] : findGhosts();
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
        return (int) (((((long) globalCell << shift) + 1) * communicator.size() - 1) / finestCells);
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
        return Arrays.stream(whole.twins(globalCell(cell), node, nodesPerAxis))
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

    private int start(int rank) {
        return (int) ((long) rank * finestCells / communicator.size());
    }

    /** A vertex that the stretch shares with another cell lies on a face through which the stretch is left. */
    private int[] findGhosts() {
        int corners = 1 << whole.dimension();
        IntSortedSet found = new IntRBTreeSet();
        for (int cell = first; cell < first + stretch; cell++) {
            for (int face = 0; face < 2 * whole.dimension(); face++) {
                if (!isOutside(whole.neighbor(cell, face))) {
                    continue;
                }
                for (int place = 0; place < corners; place += 2) {
                    Arrays.stream(whole.twins(cell, whole.root().faceNodes(face, 2)[place], 2))
                            .mapToInt(twin -> (int) (twin / corners))
                            .filter(this::isOutside)
                            .forEach(found::add);
                }
            }
        }
        return found.toIntArray();
    }

    private boolean isOutside(int globalCell) {
        return globalCell >= 0 && (globalCell < first || globalCell >= first + stretch);
    }
}
