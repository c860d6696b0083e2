package org.rheoslab.core.solver;

/** A solve gave no solution. The message is fit to show to a user. */
public class SolveFailedException extends RuntimeException {
    private final transient SolveReport report;

    /** Creates the exception from a message and the report of the last solve that was tried. */
    public SolveFailedException(String message, SolveReport report) {
        super(message);
        this.report = report;
    }

    /** Returns the report of the last solve that was tried. */
    public SolveReport report() {
        return report;
    }
}
