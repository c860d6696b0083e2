package org.rheoslab.nonlinear.newton;

import java.util.OptionalDouble;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/** The settings of {@link Newton}. Immutable: start from {@link #defaults}; each {@code with} method gives a copy. */
public final class NewtonSettings {
    private static final double USUAL_ERROR_TOLERANCE = 1e-5;

    /** With fewer unknowns the last digits cost so little that they are worth having. */
    private static final int LEAST_UNKNOWNS_TO_SAVE_ON = 20_000;

    private double relativeTolerance = 1e-10;
    private double absoluteTolerance = 0;
    private double updateTolerance = 1e-6;
    private OptionalDouble errorTolerance = OptionalDouble.empty();
    private int maxIterations = 50;
    private int restart = 120;
    private int maxLinearIterations = 240;
    private Forcing forcing = EisenstatWalker.defaults();
    private LineSearch lineSearch = Watchdog.defaults();

    private NewtonSettings() {}

    /** Returns the settings whose values the accessors state. They are the flow solver's too. */
    public static NewtonSettings defaults() {
        return new NewtonSettings();
    }

    /** Returns the part of the reference norm at which the residual has converged; 1e-10 by default. */
    public double relativeTolerance() {
        return relativeTolerance;
    }

    /** Returns the norm at which the residual has converged whatever the reference; 0 by default. */
    public double absoluteTolerance() {
        return absoluteTolerance;
    }

    /**
     * Returns how small an accurately solved Newton update must be, against the solution, to confirm a residual that
     * round-off could be hiding; 1e-6 by default.
     */
    public double updateTolerance() {
        return updateTolerance;
    }

    /**
     * Returns the estimated relative error at which a solve with so many unknowns ends before its residual has reached the other
     * tolerances. By default that is 1e-5 from 20,000 unknowns on, and else 0. It acts on problems that know their {@link
     * org.rheoslab.core.NonlinearProblem#relativeChange}, as flows do.
     */
    public double errorTolerance(long unknowns) {
        return errorTolerance.orElse(unknowns < LEAST_UNKNOWNS_TO_SAVE_ON ? 0 : USUAL_ERROR_TOLERANCE);
    }

    /** Returns the limit on Newton steps; 50 by default. */
    public int maxIterations() {
        return maxIterations;
    }

    /** Returns the number of FGMRES iterations between restarts; 120 by default. */
    public int restart() {
        return restart;
    }

    /** Returns the limit on the iterations of one linear solve; 240 by default. */
    public int maxLinearIterations() {
        return maxLinearIterations;
    }

    /** Returns the forcing term; {@link EisenstatWalker#defaults} by default. */
    public Forcing forcing() {
        return forcing;
    }

    /** Returns the line search; {@link Watchdog#defaults} by default. */
    public LineSearch lineSearch() {
        return lineSearch;
    }

    /** Returns a copy with another {@link #relativeTolerance}, which is then met: the default {@link #errorTolerance} becomes 0. */
    public NewtonSettings withRelativeTolerance(double value) {
        if (Require.nonNegative("rtol", value) >= 1) {
            throw new InvalidInputException("rtol is " + value + "; give a number below 1, such as 1e-8");
        }
        NewtonSettings copy = copy();
        copy.relativeTolerance = value;
        copy.errorTolerance = OptionalDouble.of(errorTolerance.orElse(0));
        return copy;
    }

    /** Returns a copy with another {@link #absoluteTolerance}. */
    public NewtonSettings withAbsoluteTolerance(double value) {
        NewtonSettings copy = copy();
        copy.absoluteTolerance = Require.nonNegative("atol", value);
        return copy;
    }

    /** Returns a copy with another {@link #updateTolerance}. */
    public NewtonSettings withUpdateTolerance(double value) {
        NewtonSettings copy = copy();
        copy.updateTolerance = Require.between("the update tolerance", value, 0, 1);
        return copy;
    }

    /** Returns a copy with another {@link #errorTolerance}; with 0 only the residual counts. */
    public NewtonSettings withErrorTolerance(double value) {
        if (Require.nonNegative("error_tolerance", value) >= 1) {
            throw new InvalidInputException("error_tolerance is " + value + "; give a number below 1, such as 1e-6");
        }
        NewtonSettings copy = copy();
        copy.errorTolerance = OptionalDouble.of(value);
        return copy;
    }

    /** Returns a copy with another {@link #maxIterations}. */
    public NewtonSettings withMaxIterations(int value) {
        NewtonSettings copy = copy();
        copy.maxIterations = Require.atLeast("max_iterations", value, 1);
        return copy;
    }

    /** Returns a copy with another {@link #restart}. */
    public NewtonSettings withRestart(int value) {
        NewtonSettings copy = copy();
        copy.restart = Require.atLeast("restart", value, 1);
        return copy;
    }

    /** Returns a copy with another {@link #maxLinearIterations}. */
    public NewtonSettings withMaxLinearIterations(int value) {
        NewtonSettings copy = copy();
        copy.maxLinearIterations = Require.atLeast("the limit on linear iterations", value, 1);
        return copy;
    }

    /** Returns a copy with another {@link #forcing}. */
    public NewtonSettings withForcing(Forcing value) {
        NewtonSettings copy = copy();
        copy.forcing = value;
        return copy;
    }

    /** Returns a copy with another {@link #lineSearch}. */
    public NewtonSettings withLineSearch(LineSearch value) {
        NewtonSettings copy = copy();
        copy.lineSearch = value;
        return copy;
    }

    @Override
    public String toString() {
        return "NewtonSettings[relativeTolerance=" + relativeTolerance + ", absoluteTolerance=" + absoluteTolerance
                + ", updateTolerance=" + updateTolerance + ", errorTolerance="
                + (errorTolerance.isPresent() ? errorTolerance.getAsDouble() : "by size") + ", maxIterations="
                + maxIterations + ", restart=" + restart
                + ", maxLinearIterations=" + maxLinearIterations + ", forcing=" + forcing + ", lineSearch=" + lineSearch
                + "]";
    }

    private NewtonSettings copy() {
        NewtonSettings copy = new NewtonSettings();
        copy.relativeTolerance = relativeTolerance;
        copy.absoluteTolerance = absoluteTolerance;
        copy.updateTolerance = updateTolerance;
        copy.errorTolerance = errorTolerance;
        copy.maxIterations = maxIterations;
        copy.restart = restart;
        copy.maxLinearIterations = maxLinearIterations;
        copy.forcing = forcing;
        copy.lineSearch = lineSearch;
        return copy;
    }
}
