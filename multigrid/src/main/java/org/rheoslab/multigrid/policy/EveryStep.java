package org.rheoslab.multigrid.policy;

/** The {@link RebuildRule#everyStep} rule. */
final class EveryStep implements RebuildRule {
    private static final double POOR_NONLINEAR_REDUCTION = 0.5;

    private boolean due;
    private int lastIterations;

    @Override
    public boolean isRebuildDue() {
        return due;
    }

    @Override
    public void rebuilt() {
        due = false;
    }

    @Override
    public void timeStepBegan() {
        due = true;
        lastIterations = 0;
    }

    @Override
    public void linearSolveEnded(int iterations, double reduction) {
        due |= lastIterations > 0 && iterations > 2 * lastIterations;
        lastIterations = iterations;
    }

    @Override
    public void nonlinearStepEnded(double reduction) {
        due |= reduction > POOR_NONLINEAR_REDUCTION;
    }

    @Override
    public String toString() {
        return "rebuild in every step";
    }
}
