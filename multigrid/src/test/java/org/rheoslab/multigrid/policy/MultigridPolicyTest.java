package org.rheoslab.multigrid.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MultigridPolicyTest {
    private static final RebuildRule NEVER = () -> false;

    @Test
    void thePapersRuleRebuildsAtEachStepAndAfterPoorProgress() {
        MultigridPolicy policy = new MultigridPolicy(RebuildRule.everyStep(), 1);
        assertTrue(solve(policy, 3));
        policy.nonlinearStepEnded(0.5);
        assertFalse(solve(policy, 6));
        assertFalse(solve(policy, 13));
        assertTrue(solve(policy, 3));
        policy.nonlinearStepEnded(0.6);
        assertTrue(solve(policy, 3));
        assertFalse(solve(policy, 3));
        policy.timeStepBegan();
        assertTrue(solve(policy, 3));
    }

    @Test
    void aSetUpIsKeptOverStepsUntilTheLostIterationsPayForANewOne() {
        MultigridPolicy policy = new MultigridPolicy(RebuildRule.whenItPays(), 1);
        for (int step = 0; step < 20; step++) {
            policy.timeStepBegan();
            assertEquals(step == 0, solve(policy, 4));
        }
        int slowerSolves = 0;
        while (!solve(policy, 8)) {
            slowerSolves++;
        }
        assertEquals(3, slowerSolves);
    }

    @Test
    void afterAnOldSetUpHasFailedNoneIsKeptUntilAStepIsCalm() {
        MultigridPolicy policy = new MultigridPolicy(RebuildRule.whenItPays(), 1);
        solve(policy, 4);
        assertEquals(Integer.MAX_VALUE, policy.patience());
        assertFalse(policy.beginSolve());
        assertEquals(15, policy.patience());
        assertTrue(policy.linearSolveFailed());
        for (int solves : new int[] {7, 5, 4}) {
            for (int i = 0; i < solves; i++) {
                assertTrue(solve(policy, 4));
            }
            policy.timeStepBegan();
        }
        assertFalse(policy.beginSolve());
    }

    @Test
    void anOldSetUpThatCannotFinishIsGivenUpEarly() {
        MultigridPolicy policy = new MultigridPolicy(RebuildRule.whenItPays(), 2);
        solve(policy, 4);
        assertFalse(policy.isHopeless(20, 0.9, 1e-2), "a new set-up has all its patience");
        assertFalse(policy.beginSolve());
        assertFalse(policy.isHopeless(4, 0.9, 1e-2));
        assertTrue(policy.isHopeless(5, 0.4, 1e-2));
        assertFalse(policy.isHopeless(5, 0.3, 1e-2));
    }

    @Test
    void anyRuleGetsANewSetUpWhereAnOldOneCannotServe() {
        MultigridPolicy policy = new MultigridPolicy(NEVER, 1);
        List<Boolean> rebuilds = new ArrayList<>();
        for (double rate : new double[] {10, 12, 8.1, 13, 13, 10}) {
            policy.timeStepBegan(rate);
            rebuilds.add(solve(policy, 4));
        }
        assertEquals(List.of(true, false, false, true, false, true), rebuilds);
        policy.invalidate();
        assertTrue(policy.beginSolve());
        assertTrue(solve(policy, 4), "a set-up that did not end is still needed");
        assertFalse(policy.linearSolveFailed(), "a new set-up of the only cycle has failed");
    }

    @Test
    void aPoorSolveClimbsOneRungAndOnlyAFailureClimbsFurther() {
        MultigridPolicy policy = new MultigridPolicy(RebuildRule.always(), 3);
        solve(policy, 30);
        assertEquals(List.of(0, 30), List.of(policy.rung(), policy.patience()));
        solve(policy, 31);
        assertTrue(policy.linearSolveFailed());
        assertEquals(1, policy.rung(), "one solve climbs once");
        solve(policy, 100);
        assertEquals(List.of(1, 120), List.of(policy.rung(), policy.patience()));
        assertTrue(policy.linearSolveFailed());
        solve(policy, 100);
        assertEquals(List.of(2, Integer.MAX_VALUE), List.of(policy.rung(), policy.patience()));
        assertFalse(policy.linearSolveFailed());
    }

    @Test
    void anOldSetUpIsNoReasonToClimb() {
        MultigridPolicy policy = new MultigridPolicy(NEVER, 2);
        solve(policy, 4);
        solve(policy, 100);
        assertTrue(policy.linearSolveFailed());
        assertEquals(0, policy.rung());
    }

    @Test
    void theCheaperCycleIsTriedAgainAfterAWaitThatDoubles() {
        MultigridPolicy policy = new MultigridPolicy(NEVER, 2);
        for (int wait : new int[] {4, 8, 16}) {
            assertTrue(solve(policy, 100));
            assertTrue(solve(policy, 4));
            int steps = 0;
            for (policy.timeStepBegan(); policy.rung() == 1; policy.timeStepBegan()) {
                assertFalse(solve(policy, 4));
                steps++;
            }
            assertEquals(wait, steps);
        }
    }

    /** Plays a solve that gains four digits, and returns whether it got a new set-up. */
    private static boolean solve(MultigridPolicy policy, int iterations) {
        boolean rebuilds = policy.beginSolve();
        if (rebuilds) {
            policy.rebuilt();
        }
        policy.linearSolveEnded(iterations, 1e-4);
        return rebuilds;
    }
}
