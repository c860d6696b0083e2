package org.rheoslab.examples.tutorial;

import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.policy.RebuildRule;

/** Keeps the smoothers and coarse levels until they have served a given number of V-cycles. */
public final class OwnRebuildRule implements RebuildRule {
    private final int allowance;
    private int spent;

    private OwnRebuildRule(int allowance) {
        this.allowance = allowance;
    }

    /** Returns settings that give each solver a rule of its own. */
    public static SolverSettings settings(int cycles) {
        return SolverSettings.defaults()
                .withMultigrid(MultigridSettings.defaults().withRebuildRule(() -> new OwnRebuildRule(cycles)));
    }

    @Override
    public boolean isRebuildDue() {
        return spent >= allowance;
    }

    @Override
    public void rebuilt() {
        spent = 0;
    }

    @Override
    public void linearSolveEnded(int iterations, double reduction) {
        spent += iterations;
    }
}
