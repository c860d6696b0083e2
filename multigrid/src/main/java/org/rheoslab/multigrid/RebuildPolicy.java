package org.rheoslab.multigrid;

import org.rheoslab.multigrid.policy.RebuildRule;

/** The library's rules for when patches and coarse levels are made anew. All go by iteration counts, so runs can be repeated exactly. */
public enum RebuildPolicy implements RebuildRule.Factory {
    /** Before every linear solve. */
    ALWAYS,
    /**
     * As in arXiv 2603.28706: at the start of a time step, after a nonlinear step that did not halve the residual, and
     * after a linear solve with more than twice the iterations of the one before.
     */
    EVERY_STEP,
    /** Once the iterations lost to an outdated set-up have cost as much as a new one; across time steps too. */
    WHEN_IT_PAYS;

    @Override
    public RebuildRule create() {
        return switch (this) {
            case ALWAYS -> RebuildRule.always();
            case EVERY_STEP -> RebuildRule.everyStep();
            case WHEN_IT_PAYS -> RebuildRule.whenItPays();
        };
    }
}
