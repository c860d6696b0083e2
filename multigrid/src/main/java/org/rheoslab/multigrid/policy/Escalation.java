package org.rheoslab.multigrid.policy;

/**
 * Moves along a ladder of ever stronger and costlier cycles, by how the solves go.
 *
 * <p>Where a fluid is nearly rigid, single quadrature points have viscosities many orders above their neighbours', and
 * at one time node only. Frozen coefficients miss the second fact, and cell patches cannot move the fluid round such
 * points. This passes, as in the start from rest, so the cheaper cycle is tried again after a while.
 */
final class Escalation {
    /** A new set-up that needs more cycles for a digit is too weak. */
    private static final double CYCLES_PER_DIGIT_OF_A_WEAK_CYCLE = 6;

    private static final int FIRST_WAIT = 4;
    private static final int LONGEST_WAIT = 1 << 20;
    private static final int FIRST_PATIENCE = 30;
    private static final int LATER_PATIENCE = 120;

    private final int rungs;
    private int rung;
    private int stepsOnRung;
    private int stepsBeforeDescent = FIRST_WAIT;
    private boolean descended;

    Escalation(int rungs) {
        this.rungs = rungs;
    }

    int rung() {
        return rung;
    }

    /** Returns after how many iterations a solve on a new set-up should give way to a stronger cycle. */
    int patience() {
        return canClimb() ? (rung == 0 ? FIRST_PATIENCE : LATER_PATIENCE) : Integer.MAX_VALUE;
    }

    /** Returns whether a solve on a new set-up calls for a stronger cycle. */
    boolean isPoor(int iterations, double reduction) {
        // The later rungs cost so much more that only a failure justifies them.
        return rung == 0 && !(iterations <= CYCLES_PER_DIGIT_OF_A_WEAK_CYCLE * (1 - Math.log10(reduction)));
    }

    /** Returns whether there was a stronger cycle to go to. */
    boolean climb() {
        if (!canClimb()) {
            return false;
        }
        boolean descentWasEarly = descended && stepsOnRung <= stepsBeforeDescent;
        stepsBeforeDescent = descentWasEarly ? Math.min(2 * stepsBeforeDescent, LONGEST_WAIT) : FIRST_WAIT;
        rung++;
        stepsOnRung = 0;
        descended = false;
        return true;
    }

    /** Returns whether the new step goes back to a cheaper cycle. */
    boolean timeStepBegan() {
        if (++stepsOnRung <= stepsBeforeDescent || rung == 0) {
            return false;
        }
        rung--;
        stepsOnRung = 1;
        descended = true;
        return true;
    }

    private boolean canClimb() {
        return rung + 1 < rungs;
    }
}
