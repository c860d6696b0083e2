package org.rheoslab.multigrid.level;

import java.util.List;

/**
 * A part of a cycle that depends on the operator. At each rebuild the cycle goes through the levels from the finest on. It
 * fills the {@link #sinks} of a level's parts in one sweep, and then tells each that it is {@link #rebuilt}.
 *
 * <p>The library's parts make a sweep of their own in {@link #rebuilt} if nobody has filled their sinks. So a part that
 * wraps them need not pass their sinks on, though that saves making the local matrices twice.
 */
public interface SetUp {
    /** Returns who takes local matrices for this part. It is asked once. */
    default List<MatrixSink> sinks() {
        return List.of();
    }

    /** Says that the level has been rebuilt for a new operator. Collective. */
    default void rebuilt() {}

    /** Returns a few words for reports; by default the name of the class. */
    default String describe() {
        return getClass().getName().replaceFirst("\\$\\$Lambda.*", "");
    }
}
