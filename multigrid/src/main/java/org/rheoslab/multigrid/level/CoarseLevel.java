package org.rheoslab.multigrid.level;

/**
 * One step down a {@link Hierarchy}. It is a part of the <em>finer</em> level's set-up: once it is {@link #rebuilt}, its own
 * level must be up to date.
 */
public interface CoarseLevel extends SetUp {
    /** Returns the coarse level. */
    SlabLevel level();

    /** Returns the transfer between it and the next finer one. */
    Transfer transfer();
}
