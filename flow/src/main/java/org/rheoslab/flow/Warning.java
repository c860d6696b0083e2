package org.rheoslab.flow;

/**
 * A reason to doubt a result, although its equations were solved.
 *
 * @param code the kind of doubt, for programs: one of the constants here, or another that the manual lists
 * @param message what was found, where, and what to do about it
 */
public record Warning(String code, String message) {
    /** The mesh or the time step is too coarse for the flow. */
    public static final String UNRESOLVED = "unresolved";

    /** The law's regularisation changes the answer noticeably. */
    public static final String REGULARIZATION = "regularization";

    /** What flows in and what flows out differ. */
    public static final String MASS_BALANCE = "mass-balance";

    /** A run was resumed with settings other than those that it began with. */
    public static final String SETTINGS_CHANGED = "settings-changed";

    /** An adaptive mesh has not reached its tolerance. */
    public static final String TOLERANCE_MISSED = "tolerance-missed";

    /** The error of a quantity was asked for, and cannot be estimated. */
    public static final String NOT_ESTIMATED = "not-estimated";

    /** The memory may not suffice. The warning is there from the start, and goes once a step has been solved. */
    public static final String MEMORY = "memory";

    /** The law's derivative disagrees with its viscosity. */
    public static final String LAW_DERIVATIVE = "law-derivative";

    @Override
    public String toString() {
        return code + ": " + message;
    }
}
