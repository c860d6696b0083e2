package org.rheoslab.fem.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the cells beyond a stretch that its process needs. */
final class GhostCells {
    private final Forest forest;
    private final int first;
    private final int end;
    private final IntSortedSet found = new IntRBTreeSet();

    /** The same cells, in the order in which they were found. */
    private final IntArrayList queue = new IntArrayList();

    private GhostCells(Forest forest, int first, int end) {
        this.forest = forest;
        this.first = first;
        this.end = end;
    }

    /**
     * Returns, in ascending order, the cells that touch the stretch or a coarser cell beside it, some that are asked for, and
     * all on which the nodes of these hang.
     */
    static int[] of(Forest forest, int first, int end, IntStream askedFor) {
        GhostCells ghosts = new GhostCells(forest, first, end);
        // A vertex that the stretch shares with another cell lies on a face through which the stretch is left.
        IntStream.range(first, end).filter(ghosts::isAtCut).forEach(ghosts::addTouching);
        if (!forest.isEven()) {
            // The boundary value of a hanging node's master depends on all the boundaries that meet there.
            IntStream.of(ghosts.queue.toIntArray()).filter(ghosts::bearsStretch).forEach(ghosts::addTouching);
            askedFor.forEach(ghosts::add);
            for (int i = 0; i < ghosts.queue.size(); i++) {
                ghosts.contacts(ghosts.queue.getInt(i)).stream()
                        .filter(Forest.Contact::hangs)
                        .forEach(contact -> ghosts.add(contact.cell()));
            }
        }
        return ghosts.found.toIntArray();
    }

    private boolean isAtCut(int cell) {
        for (int face = 0; face < forest.root.facesPerCell; face++) {
            for (int neighbor : forest.neighbors(cell, face)) {
                if (isOutside(neighbor)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean bearsStretch(int cell) {
        return contacts(cell).stream()
                .anyMatch(contact -> !isOutside(contact.cell()) && forest.level(contact.cell()) > forest.level(cell));
    }

    private void addTouching(int cell) {
        contacts(cell).forEach(contact -> add(contact.cell()));
    }

    private List<Forest.Contact> contacts(int cell) {
        return IntStream.range(0, 1 << forest.root.dimension)
                .mapToObj(corner -> forest.contacts(cell, corner, 2))
                .flatMap(List::stream)
                .toList();
    }

    private void add(int cell) {
        if (isOutside(cell) && found.add(cell)) {
            queue.add(cell);
        }
    }

    private boolean isOutside(int cell) {
        return cell < first || cell >= end;
    }
}
