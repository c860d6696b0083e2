package org.rheoslab.multigrid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class StalenessTest {
    @Test
    void thePapersPolicyRebuildsAtEachStepAndAfterPoorProgress() {
        Staleness staleness = fresh(RebuildPolicy.EVERY_STEP);
        staleness.linearSolveEnded(3, 1e-3);
        staleness.nonlinearStepEnded(0.5);
        staleness.linearSolveEnded(6, 1e-3);
        assertFalse(staleness.isRebuildDue());
        staleness.linearSolveEnded(13, 1e-3);
        assertTrue(staleness.isRebuildDue());
        staleness.rebuilt();
        staleness.nonlinearStepEnded(0.6);
        assertTrue(staleness.isRebuildDue());
        staleness.rebuilt();
        staleness.timeStepBegan();
        assertTrue(staleness.isRebuildDue());
    }

    @Test
    void aSetUpIsKeptOverStepsUntilTheLostIterationsPayForANewOne() {
        Staleness staleness = fresh(RebuildPolicy.WHEN_IT_PAYS);
        for (int step = 0; step < 20; step++) {
            staleness.timeStepBegan();
            staleness.linearSolveEnded(4, 1e-4);
            assertFalse(staleness.isRebuildDue());
        }
        int slowerSolves = 0;
        for (; !staleness.isRebuildDue(); slowerSolves++) {
            staleness.linearSolveEnded(8, 1e-4);
        }
        assertEquals(3, slowerSolves);
    }

    @Test
    void afterAnOldSetUpHasFailedNoneIsKeptUntilAStepIsCalm() {
        Staleness staleness = fresh(RebuildPolicy.WHEN_IT_PAYS);
        staleness.outdatedSetUpFailed();
        for (int solves : new int[] {7, 5, 4}) {
            for (int solve = 0; solve < solves; solve++) {
                assertTrue(staleness.isRebuildDue());
                staleness.rebuilt();
                staleness.linearSolveEnded(4, 1e-4);
            }
            staleness.timeStepBegan();
        }
        assertFalse(staleness.isRebuildDue());
    }

    private static Staleness fresh(RebuildPolicy policy) {
        Staleness staleness = new Staleness(policy);
        assertTrue(staleness.isRebuildDue());
        staleness.rebuilt();
        return staleness;
    }
}
