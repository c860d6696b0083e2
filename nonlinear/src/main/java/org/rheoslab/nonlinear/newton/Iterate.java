package org.rheoslab.nonlinear.newton;

import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Timers;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.solver.Norm;

/** The current point of Newton's method, its residual, and the trial points along its direction. */
final class Iterate {
    /** How many times the effect of one rounding of each unknown still counts as round-off. */
    private static final double ROUNDINGS = 8;

    private final NonlinearProblem problem;
    private final Norm norm;
    private final VectorSpace space;
    private final Timers.Section timer;
    private final double[] u;
    private final Vectors work;
    private double residualNorm;
    private double trialLength = Double.NaN;
    private double trialNorm;

    /** The work vectors, which outlive a solve. {@code descent} solves {@code J descent = F}. */
    record Vectors(double[] residual, double[] descent, double[] trial, double[] trialResidual) {
        Vectors(VectorSpace space) {
            this(space.newVector(), space.newVector(), space.newVector(), space.newVector());
        }
    }

    Iterate(NonlinearProblem problem, double[] u, Norm norm, Vectors work, Timers.Section timer) {
        this.problem = problem;
        this.u = u;
        this.norm = norm;
        this.work = work;
        this.timer = timer;
        space = norm.space();
        residualNorm = evaluate(u, work.residual());
    }

    double residualNorm() {
        return residualNorm;
    }

    /** Returns the Jacobian here, and forgets the trial point of the last direction. */
    LinearOperator linearize() {
        trialLength = Double.NaN;
        return problem.linearizeAt(u);
    }

    double normAt(double length) {
        if (length != trialLength) {
            space.combine(1, u, -length, work.descent(), work.trial());
            trialNorm = evaluate(work.trial(), work.trialResidual());
            trialLength = length;
        }
        return trialNorm;
    }

    void move(double length) {
        residualNorm = normAt(length);
        space.copy(work.trial(), u);
        space.copy(work.trialResidual(), work.residual());
        problem.stepAccepted(u, length);
    }

    /** Returns whether the full step is at most the given part of the solution, in the Euclidean norm. */
    boolean updateIsBelow(double part) {
        return space.dot(work.descent(), work.descent()) <= part * part * space.dot(u, u);
    }

    /** Returns the size of the full step that has just been taken. */
    double relativeChange() {
        return problem.relativeChange(work.descent(), u);
    }

    /** Estimates the residual norm that rounding leaves, from a change of each unknown in its last place. */
    double roundOffFloor(LinearOperator jacobian) {
        double[] rounding = work.trial();
        space.workers().forRanges(space.size(), (part, from, to) -> {
            for (int i = from; i < to; i++) {
                rounding[i] = Scatter.sign(i) * u[i];
            }
        });
        return ROUNDINGS * Math.ulp(1.0) * normOfProduct(jacobian, rounding);
    }

    /** Returns {@code |J u|}, the size of the terms that the residual balances. */
    double termSize(LinearOperator jacobian) {
        return normOfProduct(jacobian, u);
    }

    private double normOfProduct(LinearOperator jacobian, double[] x) {
        trialLength = Double.NaN;
        jacobian.apply(x, work.trialResidual());
        return norm.of(work.trialResidual());
    }

    private double evaluate(double[] point, double[] residual) {
        timer.start();
        try {
            problem.residual(point, residual);
        } finally {
            timer.stop();
        }
        return norm.of(residual);
    }
}
