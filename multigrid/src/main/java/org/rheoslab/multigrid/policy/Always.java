package org.rheoslab.multigrid.policy;

/** The rule of {@link RebuildRule#always}. */
enum Always implements RebuildRule {
    INSTANCE;

    @Override
    public boolean isRebuildDue() {
        return true;
    }

    @Override
    public String toString() {
        return "rebuild for every solve";
    }
}
