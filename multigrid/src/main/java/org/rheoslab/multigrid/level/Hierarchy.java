package org.rheoslab.multigrid.level;

import java.util.List;
import java.util.stream.Stream;

/**
 * The levels of a cycle, and the transfers between them.
 *
 * @param finest the level of the equations
 * @param coarser the others, each coarser than the one before
 */
public record Hierarchy(SlabLevel finest, List<CoarseLevel> coarser) {
    /** Copies the list. */
    public Hierarchy {
        coarser = List.copyOf(coarser);
    }

    /** Returns the hierarchy of one level. */
    public static Hierarchy of(SlabLevel finest) {
        return new Hierarchy(finest, List.of());
    }

    /** Returns this hierarchy with one more level at its coarse end. */
    public Hierarchy plus(CoarseLevel next) {
        return new Hierarchy(
                finest, Stream.concat(coarser.stream(), Stream.of(next)).toList());
    }

    /** Returns all levels, finest first. */
    public List<SlabLevel> levels() {
        return Stream.concat(Stream.of(finest), coarser.stream().map(CoarseLevel::level))
                .toList();
    }

    /** Returns the last level. */
    public SlabLevel coarsest() {
        return coarser.isEmpty() ? finest : coarser.get(coarser.size() - 1).level();
    }

    /** Chooses the levels below a given one. */
    @FunctionalInterface
    public interface Factory {
        /** Returns a hierarchy that begins with the given level. Collective. */
        Hierarchy create(SlabLevel finest);
    }
}
