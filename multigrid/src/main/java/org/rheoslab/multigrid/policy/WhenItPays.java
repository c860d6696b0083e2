package org.rheoslab.multigrid.policy;

import java.util.OptionalInt;

/** The {@link RebuildRule#whenItPays} rule. */
final class WhenItPays implements RebuildRule {
    static final double CYCLES_OF_A_MULTIGRID_SET_UP = 10;

    /** If a digit costs this part of a rebuild, a solve costs more than one, and the flow that causes it changes fast. */
    private static final double COSTLY_DIGIT = 0.5;

    /** Counted as lost in every solve, so that a poor rate right after a rebuild is not taken as the best for ever. */
    private static final double SHARE_ALWAYS_LOST = 0.03;

    /** A time step with no more linear solves than this has coefficients that change slowly. */
    private static final int SOLVES_OF_A_CALM_STEP = 4;

    /** An old set-up gets the iterations of a rebuild, and so many more. */
    private static final int FURTHER_PATIENCE = 5;

    /** A nonlinear step that leaves less than this part of the residual has left the coefficients nearly as they were. */
    private static final double REDUCTION_OF_A_CALM_STEP = 0.1;

    private final double rebuildCost;

    private boolean due;
    private boolean fresh;
    private boolean untilCalm;
    private int solvesInStep;
    private double bestCyclesPerDigit;
    private double lostCycles;
    private boolean marches;

    WhenItPays(double rebuildCost) {
        this.rebuildCost = rebuildCost;
    }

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
        marches = true;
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
            due |= !(lostCycles < rebuildCost) || bestCyclesPerDigit > COSTLY_DIGIT * rebuildCost;
        }
        fresh = false;
    }

    @Override
    public void nonlinearStepEnded(double reduction) {
        untilCalm &= marches || !(reduction < REDUCTION_OF_A_CALM_STEP);
    }

    @Override
    public OptionalInt patienceWithOldSetUp() {
        return OptionalInt.of((int) rebuildCost + FURTHER_PATIENCE);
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
