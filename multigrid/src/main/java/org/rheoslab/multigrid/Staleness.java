package org.rheoslab.multigrid;

/** Follows the solves since the last rebuild and says, by a {@link RebuildPolicy}, when the next is due. */
final class Staleness {
    private static final double POOR_NONLINEAR_REDUCTION = 0.5;
    private static final double REBUILD_COST_IN_CYCLES = 10;

    /** At this rate a solve costs more than a rebuild, and the flow that causes it changes fast. */
    private static final double POOR_CYCLES_PER_DIGIT = 5;

    // Counted as lost in every solve, so that a poor rate right after a rebuild is not taken as the best for ever.
    private static final double DOUBT = 0.03;
    /** A time step with no more linear solves than this has coefficients that change slowly. */
    private static final int SOLVES_OF_A_CALM_STEP = 4;

    private final RebuildPolicy policy;
    private boolean due = true;
    private boolean fresh;
    private boolean restless;
    private int solvesInStep;
    private int lastIterations;
    private double bestCyclesPerDigit;
    private double lostCycles;

    Staleness(RebuildPolicy policy) {
        this.policy = policy;
    }

    boolean isRebuildDue() {
        return due || restless || policy == RebuildPolicy.ALWAYS;
    }

    /** Where the viscosity has leapt, an old smoother diverges. It will leap again until the steps are calm. */
    void outdatedSetUpFailed() {
        restless = policy == RebuildPolicy.WHEN_IT_PAYS;
    }

    void demandRebuild() {
        due = true;
    }

    void rebuilt() {
        due = false;
        fresh = true;
        lostCycles = 0;
    }

    void timeStepBegan() {
        due |= policy == RebuildPolicy.EVERY_STEP;
        lastIterations = 0;
        restless &= solvesInStep > SOLVES_OF_A_CALM_STEP;
        solvesInStep = 0;
    }

    void nonlinearStepEnded(double reduction) {
        due |= policy == RebuildPolicy.EVERY_STEP && reduction > POOR_NONLINEAR_REDUCTION;
    }

    void linearSolveEnded(int iterations, double reduction) {
        solvesInStep++;
        if (policy == RebuildPolicy.EVERY_STEP) {
            due |= lastIterations > 0 && iterations > 2 * lastIterations;
            lastIterations = iterations;
        } else if (iterations > 0) {
            double digits = Math.max(-Math.log10(reduction), 0.01);
            bestCyclesPerDigit = fresh ? iterations / digits : Math.min(bestCyclesPerDigit, iterations / digits);
            lostCycles += Math.max(0, iterations - 1 - bestCyclesPerDigit * digits) + DOUBT * iterations;
            due |= !(lostCycles < REBUILD_COST_IN_CYCLES) || bestCyclesPerDigit > POOR_CYCLES_PER_DIGIT;
        }
        fresh = false;
    }
}
