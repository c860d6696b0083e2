package org.rheoslab.fem.form;

/**
 * A function that a term {@linkplain FormPoint#evaluate evaluates} in plain Java, on arrays of points: a table, a local
 * solve, or a viscosity law. It may keep a memory at each point, which guides Newton's method and must not change the
 * residual.
 */
public interface PointLaw {
    /** Returns the number of results. */
    int results();

    /** Returns how many of the results, from the first on, are values. The others are coefficients of a derivative. */
    default int values() {
        return results();
    }

    /** Returns how many numbers it remembers at each point. They start at 0. */
    default int memory() {
        return 0;
    }

    /** Returns whether a law with memory reads an argument in {@link Evaluator#stepAccepted}, so that it must be kept. */
    default boolean keeps(int argument) {
        return true;
    }

    /** Returns an evaluator for one thread, which is given so many points at a time. */
    Evaluator newEvaluator(int points);

    /** Runs a law on batches of points. */
    @FunctionalInterface
    interface Evaluator {
        /** Sets the values and, if asked, the coefficients. */
        void evaluate(LawPoints points, boolean withCoefficients);

        /** Updates the memory after a Newton step of the given length. The points hold the linearisation that gave it. */
        default void stepAccepted(LawPoints points, double length) {}
    }
}
