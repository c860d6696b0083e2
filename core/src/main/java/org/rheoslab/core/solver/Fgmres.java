package org.rheoslab.core.solver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Require;
import org.rheoslab.core.VectorSpace;

/**
 * Restarted flexible GMRES: minimises {@code |b - A x|} in a given norm, with a right preconditioner that may differ
 * from one iteration to the next.
 *
 * <p>The norm's weight enters the inner products only, so the preconditioner sees unweighted residuals. Each iteration
 * needs two vectors, which are allocated when first reached and kept for later solves. One solve at a time.
 */
public final class Fgmres {
    /** A whole restart cycle that leaves more than this part of the residual has stagnated. */
    private static final double STAGNANT = 0.999;

    private static final int LONGEST_RESTART = 10_000;

    private final Norm norm;
    private final int restart;
    private final int maxIterations;
    private final ArnoldiBasis basis;
    private final HessenbergLeastSquares projected;
    private final List<Monitor> monitors = new ArrayList<>();
    private int limit;
    private int iterations;

    /** Creates a solver that restarts every {@code restart} iterations and gives up after {@code maxIterations}. */
    public Fgmres(Norm norm, int restart, int maxIterations) {
        this.norm = norm;
        this.restart = Require.inRange("restart", restart, 1, LONGEST_RESTART);
        this.maxIterations = Require.atLeast("the limit on linear iterations", maxIterations, 1);
        basis = new ArnoldiBasis(norm, restart);
        projected = new HessenbergLeastSquares(restart);
    }

    /** Has the monitor told of every later iteration. */
    public void addMonitor(Monitor monitor) {
        monitors.add(monitor);
    }

    /** Has the solve under way end after the present iteration, as at its limit. It is for a {@link Monitor} to call, on all processes. */
    public void giveUp() {
        limit = iterations;
    }

    /**
     * Does as {@link #trySolve}, but accepts no failure.
     *
     * @throws SolveFailedException if the tolerance was not met
     */
    public LinearReport solve(
            LinearOperator operator, LinearOperator preconditioner, double[] b, double[] x, double tolerance) {
        LinearReport report = trySolve(operator, preconditioner, b, x, tolerance);
        if (!report.converged()) {
            throw new SolveFailedException("the linear solve failed: " + report.describe(), report);
        }
        return report;
    }

    /**
     * Iterates from {@code x = 0} until {@code |b - A x| <= tolerance |b|}. Overwrites {@code x}, after a failure with
     * the best iterate found.
     */
    public LinearReport trySolve(
            LinearOperator operator, LinearOperator preconditioner, double[] b, double[] x, double tolerance) {
        return trySolve(operator, preconditioner, b, x, tolerance, maxIterations);
    }

    /** Does the same, but gives up after {@code patience} iterations if that is below the solver's own limit. */
    public LinearReport trySolve(
            LinearOperator operator,
            LinearOperator preconditioner,
            double[] b,
            double[] x,
            double tolerance,
            int patience) {
        return run(operator, preconditioner, b, x, tolerance, patience, false);
    }

    /**
     * Does the same from the given {@code x}, such as the result of a solve that was given up. The tolerance still refers
     * to {@code |b|}; the report starts at the residual of {@code x}.
     */
    public LinearReport tryFrom(
            LinearOperator operator,
            LinearOperator preconditioner,
            double[] b,
            double[] x,
            double tolerance,
            int patience) {
        return run(operator, preconditioner, b, x, tolerance, patience, true);
    }

    @Override
    public String toString() {
        return "Fgmres[restart=" + restart + ", maxIterations=" + maxIterations + ", norm=" + norm + "]";
    }

    @SuppressWarnings("ReferenceEquality") // aliasing is about identity
    private LinearReport run(
            LinearOperator operator,
            LinearOperator preconditioner,
            double[] b,
            double[] x,
            double tolerance,
            int patience,
            boolean fromGuess) {
        limit = Math.min(patience, maxIterations);
        VectorSpace space = norm.space();
        Require.nonNegative("the linear tolerance", tolerance);
        Require.inRange("the size of the operator", operator.size(), space.size(), space.size());
        if (Require.length("x", x, space.size()) == Require.length("b", b, space.size())) {
            throw new InvalidInputException("x and b are the same array; give the solution an array of its own");
        }
        if (!fromGuess) {
            space.clear(x);
        }
        iterations = 0;
        double size = norm.of(b);
        try {
            double initial = fromGuess ? norm.of(residual(operator, b, x)) : size;
            return iterate(operator, preconditioner, b, x, fromGuess ? basis.first() : b, initial, tolerance * size);
        } catch (Interruption e) {
            return new LinearReport(StopReason.INTERRUPTED, iterations, size, size);
        }
    }

    private double[] residual(LinearOperator operator, double[] b, double[] x) {
        double[] residual = basis.first();
        operator.apply(x, residual);
        norm.space().combine(1, b, -1, residual, residual);
        return residual;
    }

    private LinearReport iterate(
            LinearOperator operator,
            LinearOperator preconditioner,
            double[] b,
            double[] x,
            double[] firstResidual,
            double initial,
            double target) {
        double current = initial;
        double[] residual = firstResidual;
        StopReason reason = reasonAt(current, target);
        while (reason == null) {
            double before = current;
            basis.start(residual, current);
            projected.start(current);
            reason = cycle(operator, preconditioner, target);
            current = projected.residualNorm();
            basis.addCombination(projected.solution(), projected.size(), x);
            if (reason == null) {
                residual = residual(operator, b, x);
                current = norm.of(residual);
                reason = reasonAt(current, target);
                if (reason == null && current > STAGNANT * before) {
                    reason = StopReason.STAGNATION;
                }
            }
        }
        return new LinearReport(reason, iterations, initial, current);
    }

    /** Returns the reason to stop, or null if a restart is due, which also replaces a doubtful estimate. */
    private @Nullable StopReason cycle(LinearOperator operator, LinearOperator preconditioner, double target) {
        while (projected.size() < restart) {
            double[] column = projected.nextColumn();
            basis.extend(projected.size(), operator, preconditioner, column);
            iterations++;
            if (!projected.acceptColumn()) {
                return Double.isFinite(column[column.length - 1]) ? null : StopReason.NOT_FINITE;
            }
            for (Monitor monitor : monitors) {
                monitor.iterationEnded(iterations, projected.residualNorm());
            }
            StopReason reason = reasonAt(projected.residualNorm(), target);
            if (reason != null) {
                return reason.converged() && projected.noise() > target ? null : reason;
            } else if (basis.interrupted()) {
                return StopReason.INTERRUPTED;
            }
        }
        return null;
    }

    private @Nullable StopReason reasonAt(double residualNorm, double target) {
        if (!Double.isFinite(residualNorm)) {
            return StopReason.NOT_FINITE;
        } else if (residualNorm <= target) {
            return target == 0 ? StopReason.ABSOLUTE_TOLERANCE : StopReason.RELATIVE_TOLERANCE;
        }
        return iterations < limit ? null : StopReason.ITERATION_LIMIT;
    }

    /** Watches the iterations. */
    @FunctionalInterface
    public interface Monitor {
        /** Receives the number of the iteration, from 1, and the residual norm after it. */
        void iterationEnded(int iteration, double residualNorm);
    }
}
