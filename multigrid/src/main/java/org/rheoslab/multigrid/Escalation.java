package org.rheoslab.multigrid;

import java.util.ArrayList;
import java.util.List;

/**
 * Chooses among ever stronger and dearer cycles, by how the solves go.
 *
 * <p>Where a fluid is nearly rigid, single quadrature points have viscosities many orders above their neighbours', and
 * at one time node only. Frozen coefficients miss the second fact, and cell patches cannot move the fluid round such
 * points. This passes, as in the start from rest, so the cheaper cycle is tried again after a while.
 */
final class Escalation {
    /** A fresh set-up that needs more cycles for a digit is too weak. */
    private static final double POOR_CYCLES_PER_DIGIT = 6;

    private static final int COARSEST_GROWTH = 4;
    private static final int FIRST_WAIT = 4;
    private static final int FIRST_PATIENCE = 30;
    private static final int LATER_PATIENCE = 120;
    private static final double SHARE_OF_HEAP = 0.4;

    private final List<MultigridSettings> rungs = new ArrayList<>();
    private int rung;
    private int stepsOnRung;
    private int stepsBeforeDescent = FIRST_WAIT;
    private boolean descended;

    Escalation(MultigridSettings settings, SlabMatrix matrix, int timeNodes) {
        rungs.add(settings);
        if (!settings.escalates()) {
            return;
        }
        MultigridSettings exact =
                fits(matrix, timeNodes, 1, Float.BYTES) ? settings.withSurrogate(Surrogate.NONE) : settings;
        exact = exact.withCoarsestUnknowns(
                (int) Math.min(Integer.MAX_VALUE, (long) COARSEST_GROWTH * settings.coarsestUnknowns()));
        rungs.add(exact.withSmoother(Vanka.additive().withDamping(0.4)).withSteps(4, 4));
        Vanka sweep = Vanka.colored().withDoublePrecision();
        if (fits(matrix, timeNodes, 2, Double.BYTES)) {
            rungs.add(
                    exact.withSmoother(sweep.withPatches(PatchShape.VERTEX_STAR).withDamping(1))
                            .withSteps(1, 1));
        } else if (fits(matrix, timeNodes, 1, Double.BYTES)) {
            rungs.add(exact.withSmoother(sweep).withSteps(2, 2));
        }
    }

    /** Returns whether the inverses of patches so many cells wide, on all levels, fit into every rank's heap. */
    private static boolean fits(SlabMatrix matrix, int timeNodes, int width, int bytes) {
        int d = matrix.space().mesh().dimension();
        double velocities = d * Math.pow(width * matrix.space().element().degree() + 1.0, d);
        double rows =
                timeNodes * (velocities + Math.pow(width, d) * matrix.space().pressuresPerCell());
        boolean affordable = width == 1 || rows <= 256;
        double needed = 1.4 * matrix.space().mesh().ownedCellCount() * rows * rows * bytes;
        boolean tooLarge =
                needed > SHARE_OF_HEAP * (double) Runtime.getRuntime().maxMemory();
        return affordable && !matrix.space().distribution().communicator().any(tooLarge);
    }

    MultigridSettings current() {
        return rungs.get(rung);
    }

    boolean canClimb() {
        return rung + 1 < rungs.size();
    }

    /** Returns after how many iterations a solve on a fresh set-up should give way to a stronger cycle. */
    int patience() {
        return canClimb() ? (rung == 0 ? FIRST_PATIENCE : LATER_PATIENCE) : Integer.MAX_VALUE;
    }

    /** Returns whether a solve on a fresh set-up calls for a stronger cycle. */
    boolean isPoor(int iterations, double reduction) {
        // The later rungs cost so much more that only a failure justifies them.
        return rung == 0 && !(iterations <= POOR_CYCLES_PER_DIGIT * (1 - Math.log10(reduction)));
    }

    void climb() {
        boolean descentWasEarly = descended && stepsOnRung <= stepsBeforeDescent;
        stepsBeforeDescent = descentWasEarly ? Math.min(2 * stepsBeforeDescent, 1 << 20) : FIRST_WAIT;
        rung++;
        stepsOnRung = 0;
        descended = false;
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
}
