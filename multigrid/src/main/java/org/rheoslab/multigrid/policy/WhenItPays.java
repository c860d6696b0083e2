package org.rheoslab.multigrid.policy;

import java.util.OptionalInt;

/** The {@link RebuildRule#whenItPays} rule. */
final class WhenItPays implements RebuildRule {
    private static final double REBUILD_COST_IN_CYCLES = 10;

    /** At this rate a solve costs more than a rebuild, and the flow that causes it changes fast. */
    private static final double CYCLES_PER_DIGIT_OF_A_COSTLY_SOLVE = 5;

    /** Counted as lost in every solve, so that a poor rate right after a rebuild is not taken as the best for ever. */
    private static final double SHARE_ALWAYS_LOST = 0.03;

    /** A time step with no more linear solves than this has coefficients that change slowly. */
    private static final int SOLVES_OF_A_CALM_STEP = 4;

    private static final int PATIENCE_WITH_OLD_SET_UP = 15;

    private boolean due;
    private boolean fresh;
    private boolean untilCalm;
    private int solvesInStep;
    private double bestCyclesPerDigit;
    private double lostCycles;

    @Override
    public boolean isRebuildDue() {
        return due || untilCalm;
    }

    @Override
    public void rebuilt() {
        due = false;
        fresh = true;
        lostCycles = 0;
    }

    @Override
    public void timeStepBegan() {
        untilCalm &= solvesInStep > SOLVES_OF_A_CALM_STEP;
        solvesInStep = 0;
    }

    @Override
    public void linearSolveEnded(int iterations, double reduction) {
        solvesInStep++;
        if (iterations > 0) {
            double digits = Math.max(-Math.log10(reduction), 0.01);
            bestCyclesPerDigit = fresh ? iterations / digits : Math.min(bestCyclesPerDigit, iterations / digits);
            lostCycles += Math.max(0, iterations - 1 - bestCyclesPerDigit * digits) + SHARE_ALWAYS_LOST * iterations;
            due |= !(lostCycles < REBUILD_COST_IN_CYCLES) || bestCyclesPerDigit > CYCLES_PER_DIGIT_OF_A_COSTLY_SOLVE;
        }
        fresh = false;
    }

    @Override
    public OptionalInt patienceWithOldSetUp() {
        return OptionalInt.of(PATIENCE_WITH_OLD_SET_UP);
    }

    /** Where the viscosity has leapt, an old smoother diverges. It will leap again until the steps are calm. */
    @Override
    public void oldSetUpFailed() {
        untilCalm = true;
    }

    @Override
    public String toString() {
        return "rebuild when it pays";
    }
}
