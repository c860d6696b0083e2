package org.rheoslab.multigrid.policy;

import java.util.OptionalInt;
import org.rheoslab.core.Require;

/**
 * Follows the solves and says when patches and coarse levels should be made anew for the present Jacobian.
 *
 * <p>A {@link MultigridPolicy} also rebuilds, whatever the rule says, where an old set-up cannot serve. On several
 * processes a rule must answer alike on all, so it should go by counts and not by the clock.
 */
@FunctionalInterface
public interface RebuildRule {
    /** Returns whether the next linear solve should get a new set-up. */
    boolean isRebuildDue();

    /** Learns that a set-up has been made, for whatever reason. */
    default void rebuilt() {}

    /** Learns that a time step begins. */
    default void timeStepBegan() {}

    /** Learns that a linear solve took so many iterations to multiply its residual norm by {@code reduction}. */
    default void linearSolveEnded(int iterations, double reduction) {}

    /** Learns that a nonlinear step multiplied the nonlinear residual norm by {@code reduction}. */
    default void nonlinearStepEnded(double reduction) {}

    /** Returns after how many iterations a solve on an old set-up is given up; if empty, as on a new one. */
    default OptionalInt patienceWithOldSetUp() {
        return OptionalInt.empty();
    }

    /** Learns that a solve on an old set-up failed, and will be repeated on a new one. */
    default void oldSetUpFailed() {}

    /** Returns the rule that rebuilds before every linear solve. */
    static RebuildRule always() {
        return Always.INSTANCE;
    }

    /** Returns a new rule as in arXiv 2603.28706, which rebuilds in every time step and after poor progress. */
    static RebuildRule everyStep() {
        return new EveryStep();
    }

    /** Returns a new rule that rebuilds once the iterations lost to an old set-up have cost as much as a new one. */
    static RebuildRule whenItPays() {
        return whenItPays(WhenItPays.CYCLES_OF_A_MULTIGRID_SET_UP);
    }

    /** Returns that rule for a set-up that costs as much as so many iterations. */
    static RebuildRule whenItPays(double iterations) {
        return new WhenItPays(Require.positive("the cost of a set-up", iterations));
    }

    /** Makes a rule for each solver, since a rule has a state. */
    @FunctionalInterface
    interface Factory {
        /** Returns a rule that has seen no solve. */
        RebuildRule create();
    }
}
