package org.rheoslab.multigrid.policy;

import org.rheoslab.core.Require;

/**
 * Decides, from iteration counts alone, which cycle the next linear solve gets and whether its set-up is rebuilt.
 *
 * <p>The cycles form a ladder whose rung 0 is the cheapest. A set-up is rebuilt when the {@link RebuildRule} says so, and
 * always on a change of rung, after a failed linear solve, after {@link #invalidate}, and when the step length has changed
 * by more than a factor of 1.25.
 */
public final class MultigridPolicy {
    private static final double STEP_RATIO = 1.25;

    // An old set-up is judged after this part of its patience. FGMRES speeds up, so it must be heading for so many
    // times that.
    private static final double PART_OF_A_TRIAL = 1.0 / 3;
    private static final double HOPELESS = 1.5;

    private final RebuildRule rule;
    private final Escalation escalation;
    private boolean demanded = true;
    private boolean fresh;
    private int rungOfSolve;
    private double inertiaRateOfSetUp;

    /** Creates the policy for a ladder of so many cycles; with one there is no escalation. */
    public MultigridPolicy(RebuildRule rule, int rungs) {
        this.rule = rule;
        escalation = new Escalation(Require.atLeast("the number of cycles", rungs, 1));
    }

    /** Returns the rung of the cycle to use. */
    public int rung() {
        return escalation.rung();
    }

    /** Begins a linear solve. Returns whether it needs a new set-up, which stays needed until it is {@link #rebuilt}. */
    public boolean beginSolve() {
        demanded = demanded || rule.isRebuildDue();
        fresh = demanded;
        rungOfSolve = rung();
        return demanded;
    }

    /** Learns that a set-up has been made. */
    public void rebuilt() {
        demanded = false;
        rule.rebuilt();
    }

    /** Learns that the operator has changed so much that the set-up must not be kept. */
    public void invalidate() {
        demanded = true;
    }

    /** Learns that a time step begins. */
    public void timeStepBegan() {
        rule.timeStepBegan();
        demanded |= escalation.timeStepBegan();
    }

    /** Learns that a time step begins whose mass term has this factor, such as {@code rho / tau}. */
    public void timeStepBegan(double inertiaRate) {
        timeStepBegan();
        if (Math.max(inertiaRate, inertiaRateOfSetUp) > STEP_RATIO * Math.min(inertiaRate, inertiaRateOfSetUp)) {
            inertiaRateOfSetUp = inertiaRate;
            invalidate();
        }
    }

    /** Returns after how many iterations the present linear solve should be given up. */
    public int patience() {
        return fresh ? escalation.patience() : rule.patienceWithOldSetUp().orElse(escalation.patience());
    }

    /** Returns whether an old set-up, at its rate so far, would need far more iterations than its {@link #patience}. */
    public boolean isHopeless(int iterations, double reduction, double tolerance) {
        return !fresh
                && iterations >= PART_OF_A_TRIAL * patience()
                && Math.pow(reduction, HOPELESS * patience() / iterations) > tolerance;
    }

    /** Learns that a linear solve took so many iterations to multiply its residual norm by {@code reduction}. */
    public void linearSolveEnded(int iterations, double reduction) {
        rule.linearSolveEnded(iterations, reduction);
        if (fresh && escalation.isPoor(iterations, reduction)) {
            demanded |= escalation.climb();
        }
    }

    /** Learns that a nonlinear step multiplied the nonlinear residual norm by {@code reduction}. */
    public void nonlinearStepEnded(double reduction) {
        rule.nonlinearStepEnded(reduction);
    }

    /** Learns that the linear solve failed. Returns whether a new set-up or a stronger cycle is left to try. */
    public boolean linearSolveFailed() {
        demanded = true;
        if (!fresh) {
            rule.oldSetUpFailed();
        }
        return !fresh || rung() != rungOfSolve || escalation.climb();
    }

    @Override
    public String toString() {
        return "MultigridPolicy[rule=" + rule + ", rung=" + rung() + "]";
    }
}
