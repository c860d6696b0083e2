package org.rheoslab.multigrid;

/** Damps the part of the error that the next coarser level cannot represent. */
@FunctionalInterface
public interface Smoother {
    /** Does one step towards {@code A x = b}. {@code xIsZero} says that the defect is {@code b} itself. */
    void smooth(double[] b, double[] x, boolean xIsZero);

    /** Says that the level has been rebuilt for a new operator. */
    default void rebuilt() {}

    /** Makes the smoother of each level. */
    @FunctionalInterface
    interface Factory {
        /** Returns a smoother for the level, whose operator is first usable when {@link #rebuilt} is called. */
        Smoother create(Level level);
    }
}
