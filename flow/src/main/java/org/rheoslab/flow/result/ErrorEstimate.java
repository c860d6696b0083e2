package org.rheoslab.flow.result;

import java.util.Locale;
import java.util.Optional;

/**
 * How far one column of a steady flow is from the exact solution of the same equations. Immutable.
 *
 * <p>The error is that of the mesh, with its curved walls and boundary data, and of the nonlinear solve. What the law's {@link
 * #regularization} adds is kept apart, since no refinement removes it. A column {@linkplain #obstacle may have no estimate}, and
 * then all numbers but its value are NaN.
 */
public final class ErrorEstimate {
    private static final double NEGLIGIBLE = 1e-3;

    private final double value;
    private final double correction;
    private final double error;
    private final double regularization;
    private final double scale;
    private final double[] cells;
    private final Optional<String> obstacle;

    ErrorEstimate(double value, double correction, double error, double regularization, double scale, double[] cells) {
        this.value = value;
        this.correction = correction;
        this.error = error;
        this.regularization = regularization;
        this.scale = scale;
        this.cells = cells;
        obstacle = Optional.empty();
    }

    private ErrorEstimate(double value, String obstacle) {
        this.value = value;
        correction = Double.NaN;
        error = Double.NaN;
        regularization = Double.NaN;
        scale = Double.NaN;
        cells = new double[0];
        this.obstacle = Optional.of(obstacle);
    }

    /** Returns a value that has no estimate, with the reason as a phrase. */
    public static ErrorEstimate none(double value, String obstacle) {
        return new ErrorEstimate(value, obstacle);
    }

    /** Returns the column's value. */
    public double value() {
        return value;
    }

    /** Returns the estimated absolute error. It is the size of the {@link #correction}, or more where the cells' errors cancel. */
    public double error() {
        return error;
    }

    /** Returns the estimate of the exact value less this one. */
    public double correction() {
        return correction;
    }

    /** Returns, to first order, the value less the one without the law's regularisation; 0 if it has none. */
    public double regularization() {
        return regularization;
    }

    /**
     * Returns the error that a relative tolerance allows. That is the tolerance times the value, unless the value and its error
     * together can be negligible: below the tolerance, and below 1/1000, of the size that the flow's speeds and stresses suggest for
     * such a column. So a column that is zero by symmetry can meet a tolerance.
     */
    public double allowedError(double tolerance) {
        return Math.max(tolerance * Math.abs(value), Math.min(tolerance, NEGLIGIBLE) * scale - Math.abs(value));
    }

    /** Returns, for each cell that this process owns, the size of its share in the error. Shares cancel, so their sum is larger. */
    public double[] byCell() {
        return cells.clone();
    }

    /** Returns why the column has no estimate, if it has none. */
    public Optional<String> obstacle() {
        return obstacle;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.9g", value)
                + obstacle.map(reason -> " (no estimate: " + reason + ")")
                        .orElseGet(() -> String.format(Locale.ROOT, " ± %.2g", error));
    }
}
