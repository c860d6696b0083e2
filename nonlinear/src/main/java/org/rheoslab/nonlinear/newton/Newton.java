package org.rheoslab.nonlinear.newton;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Preconditioner;
import org.rheoslab.core.Require;
import org.rheoslab.core.Timers;
import org.rheoslab.core.solver.Fgmres;
import org.rheoslab.core.solver.LinearReport;
import org.rheoslab.core.solver.Norm;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.core.solver.StopReason;

/**
 * The inexact Newton method with FGMRES. It keeps its work vectors from one solve to the next; one solve at a time.
 *
 * <p>A solve converges when {@code |F(u)| <= max(atol, rtol reference)}, when the error that its updates suggest is below the
 * {@link NewtonSettings#errorTolerance}, or at round-off. The round-off floor is {@code
 * 8 eps |J (s u)|} with scattered signs {@code s}, and is estimated only when progress is slow. A residual below it is
 * accepted if the floor is negligible against {@code |J u|}. Otherwise, as in a plug of enormous viscosity, the noise
 * could hide a real error, and an accurately solved update must also be negligible against {@code u}. Choose a norm in
 * which the rows are of comparable size.
 */
public final class Newton {
    /** Squares of smaller norms come close to underflow. */
    private static final double ZERO_NORM = 1e-140;

    /** A step that leaves more than this part of the residual is slow. */
    private static final double SLOW = 0.5;

    /** A linear solve aims at this part of the nonlinear target, and no lower. */
    private static final double TARGET_MARGIN = 0.5;

    /** A failed linear solve that leaves less than this part of the residual is still tried as a step. */
    private static final double USABLE = 0.5;

    /** A floor below this part of {@code |J u|} cannot hide an error that matters. */
    private static final double NEGLIGIBLE_FLOOR = 1e-9;

    /** The reduction asked of a linear solve that is to find what lies beneath round-off noise. */
    private static final double BENEATH_NOISE = 1e-4;

    /** The estimate of the error is believed only once the residual has fallen to this part of its reference. */
    private static final double RESIDUAL_OF_AN_ESTIMATE = 1e-3;

    /** A linear solve that should bring the error to its tolerance aims at this part of that, and gains at least this factor. */
    private static final double ERROR_MARGIN = 0.2;

    private final Norm norm;
    private final Preconditioner preconditioner;
    private final NewtonSettings settings;
    private final double errorTolerance;
    private final Fgmres krylov;
    private final Iterate.Vectors work;
    private final List<Consumer<NewtonStep>> monitors = new ArrayList<>();
    private final Timers.Section solveTimer;
    private final Timers.Section residualTimer;
    private final Timers.Section linearizeTimer;
    private final Timers.Section prepareTimer;
    private final Timers.Section krylovTimer;

    /** What the first step of the last solve left of the residual. */
    private double firstReduction = 0.05;

    // Of the linear solve under way.
    private double rightHandSideNorm;
    private double linearTolerance;

    /** Creates a solver for problems in the space of the norm, which measures linear and nonlinear residuals alike. */
    public Newton(Norm norm, Preconditioner preconditioner, NewtonSettings settings) {
        this(norm, preconditioner, settings, new Timers());
    }

    /** Creates a solver that records its time in the given timers. */
    public Newton(Norm norm, Preconditioner preconditioner, NewtonSettings settings, Timers timers) {
        this.norm = norm;
        this.preconditioner = preconditioner;
        this.settings = settings;
        errorTolerance = settings.errorTolerance(norm.space().distribution().globalSize());
        krylov = new Fgmres(norm, settings.restart(), settings.maxLinearIterations());
        krylov.addMonitor((iteration, residualNorm) -> {
            if (preconditioner.isHopeless(iteration, residualNorm / rightHandSideNorm, linearTolerance)) {
                krylov.giveUp();
            }
        });
        work = new Iterate.Vectors(norm.space());
        solveTimer = timers.section("newton");
        residualTimer = timers.section("residual");
        linearizeTimer = timers.section("linearization");
        prepareTimer = timers.section("preconditioner set-up");
        krylovTimer = timers.section("fgmres");
    }

    /** Has the monitor told of every later Newton step. */
    public void addMonitor(Consumer<NewtonStep> monitor) {
        monitors.add(monitor);
    }

    /** Has the monitor told of every later FGMRES iteration. */
    public void addLinearMonitor(Fgmres.Monitor monitor) {
        krylov.addMonitor(monitor);
    }

    /** Returns {@code |F(u)|}, for use as a reference norm. Do not call it from within a solve. */
    public double residualNorm(NonlinearProblem problem, double[] u) {
        return start(problem, u).residualNorm();
    }

    /**
     * Moves {@code u} from a first guess to a solution, with the first residual as the reference.
     *
     * @throws SolveFailedException if the iteration does not converge
     */
    public NewtonReport solve(NonlinearProblem problem, double[] u) {
        return solve(problem, u, 0);
    }

    /**
     * Does as {@link #trySolve(NonlinearProblem, double[], double)}, but accepts no failure.
     *
     * @throws SolveFailedException if the iteration does not converge
     */
    public NewtonReport solve(NonlinearProblem problem, double[] u, double referenceNorm) {
        NewtonReport report = trySolve(problem, u, referenceNorm);
        if (!report.converged()) {
            String cause = preconditioner.failure().map("; "::concat).orElse("");
            throw new SolveFailedException("Newton's method failed: " + report.describe() + cause, report);
        }
        return report;
    }

    /** Does as {@link #trySolve(NonlinearProblem, double[], double)}, with the first residual as the reference. */
    public NewtonReport trySolve(NonlinearProblem problem, double[] u) {
        return trySolve(problem, u, 0);
    }

    /**
     * Moves {@code u} from a first guess towards a solution. After a failure it holds the last iterate.
     *
     * @param problem the system to solve
     * @param u the first guess, which is overwritten
     * @param referenceNorm what the relative tolerance refers to; 0 stands for the norm of the first residual
     */
    public NewtonReport trySolve(NonlinearProblem problem, double[] u, double referenceNorm) {
        solveTimer.start();
        try {
            return new Solve(start(problem, u), referenceNorm).run();
        } finally {
            solveTimer.stop();
        }
    }

    @Override
    public String toString() {
        return "Newton[settings=" + settings + "]";
    }

    private Iterate start(NonlinearProblem problem, double[] u) {
        int size = norm.space().size();
        Require.inRange("the size of the problem", problem.space().size(), size, size);
        return new Iterate(problem, Require.length("u", u, size), norm, work, residualTimer);
    }

    /** The state of one solve, which is also what the line search sees. */
    private final class Solve implements LineSearch.Line {
        private final Iterate iterate;
        private final double initialNorm;
        private final double target;
        private final double reference;
        private final RemainingError estimate = new RemainingError();
        private final List<NewtonStep> steps = new ArrayList<>();
        private final List<LinearReport> linearSolves = new ArrayList<>();
        private boolean suspectRoundOff;
        private int linearIterations;

        Solve(Iterate iterate, double referenceNorm) {
            this.iterate = iterate;
            initialNorm = iterate.residualNorm();
            reference = referenceNorm == 0 ? initialNorm : Math.abs(referenceNorm);
            target = Math.max(absoluteTarget(), settings.relativeTolerance() * reference);
            // A first guess that is no better than the reference may mean that both are noise.
            suspectRoundOff = initialNorm > SLOW * reference;
        }

        NewtonReport run() {
            StopReason reason = null;
            while (reason == null) {
                reason = reasonToStop();
                if (reason == null) {
                    reason = stepUnlessInterrupted();
                }
            }
            return new NewtonReport(reason, initialNorm, target, steps, linearSolves);
        }

        private @Nullable StopReason stepUnlessInterrupted() {
            try {
                return Interruption.<@Nullable StopReason>allowOnOneProcess(
                        norm.space().communicator(), this::step);
            } catch (Interruption e) {
                return StopReason.INTERRUPTED;
            }
        }

        private double absoluteTarget() {
            return Math.max(settings.absoluteTolerance(), ZERO_NORM);
        }

        private @Nullable StopReason reasonToStop() {
            if (!Double.isFinite(startNorm() + target)) {
                return StopReason.NOT_FINITE;
            } else if (startNorm() <= target) {
                return startNorm() <= absoluteTarget() ? StopReason.ABSOLUTE_TOLERANCE : StopReason.RELATIVE_TOLERANCE;
            } else if (estimate.error() <= errorTolerance && startNorm() <= RESIDUAL_OF_AN_ESTIMATE * reference) {
                return StopReason.RELATIVE_TOLERANCE;
            } else if (norm.space().communicator().any(Interruption.isRequested())) {
                return StopReason.INTERRUPTED;
            }
            return steps.size() < settings.maxIterations() ? null : StopReason.ITERATION_LIMIT;
        }

        private @Nullable StopReason step() {
            linearizeTimer.start();
            LinearOperator jacobian = iterate.linearize();
            linearizeTimer.stop();
            double floor = suspectRoundOff ? iterate.roundOffFloor(jacobian) : 0;
            boolean inNoise = isNoise(floor);
            if (inNoise && floor <= NEGLIGIBLE_FLOOR * iterate.termSize(jacobian)) {
                return StopReason.ROUND_OFF;
            }
            double asked = inNoise ? BENEATH_NOISE : forcing();
            double tolerance =
                    Math.max(Require.between("the forcing term", asked, 0, 1), TARGET_MARGIN * target / startNorm());
            tolerance = inNoise
                    ? tolerance
                    : Math.max(tolerance, ERROR_MARGIN * Math.min(1, errorTolerance / estimate.error()));
            LinearReport linear = solveLinear(jacobian, tolerance);
            if (linear.reason() == StopReason.INTERRUPTED) {
                return StopReason.INTERRUPTED;
            } else if (!linear.converged() && !(linearReduction() < USABLE)) {
                return unlessNoise(jacobian, StopReason.LINEAR_SOLVE_FAILED);
            }
            // A line search cannot compare two noisy norms.
            boolean staysInNoise = inNoise && normAt(1) <= floor;
            double length = staysInNoise ? 1 : settings.lineSearch().length(this);
            if (!(length > 0)) {
                return unlessNoise(jacobian, StopReason.LINE_SEARCH_FAILED);
            }
            move(length, tolerance);
            suspectRoundOff |= staysInNoise;
            boolean confirmed = staysInNoise && linear.converged() && iterate.updateIsBelow(settings.updateTolerance());
            return confirmed ? StopReason.ROUND_OFF : null;
        }

        /** A solve that ends by its error does not solve its first system far beyond what the last solve's first step could use. */
        private double forcing() {
            double asked = settings.forcing().tolerance(steps());
            return steps.isEmpty() && errorTolerance > 0
                    ? Math.max(asked, Math.min(settings.forcing().loosest(), ERROR_MARGIN * firstReduction))
                    : asked;
        }

        private boolean isNoise(double floor) {
            return startNorm() <= floor && Double.isFinite(floor);
        }

        /** Returns the failure, or null to try again if round-off that was not yet suspected explains it. */
        private @Nullable StopReason unlessNoise(LinearOperator jacobian, StopReason failure) {
            if (suspectRoundOff || !isNoise(iterate.roundOffFloor(jacobian))) {
                return failure;
            }
            suspectRoundOff = true;
            return null;
        }

        /** Returns the last attempt. One with a stronger preconditioner goes on from what the one before has gained. */
        private LinearReport solveLinear(LinearOperator jacobian, double tolerance) {
            rightHandSideNorm = startNorm();
            linearTolerance = tolerance;
            for (boolean goesOn = false; ; goesOn = linearReduction() < USABLE) {
                prepareTimer.start();
                LinearOperator inverse = preconditioner.prepare(jacobian);
                prepareTimer.stop();
                krylovTimer.start();
                int patience = preconditioner.patience();
                LinearReport report = goesOn
                        ? krylov.tryFrom(jacobian, inverse, work.residual(), work.descent(), tolerance, patience)
                        : krylov.trySolve(jacobian, inverse, work.residual(), work.descent(), tolerance, patience);
                krylovTimer.stop();
                linearSolves.add(report);
                linearIterations += report.iterations();
                if (report.reason() == StopReason.INTERRUPTED) {
                    return report;
                }
                preconditioner.linearSolveEnded(report.iterations(), report.reduction());
                if (report.converged() || !preconditioner.strengthen()) {
                    return report;
                }
            }
        }

        private void move(double length, double tolerance) {
            double before = startNorm();
            double linearReduction = linearReduction();
            iterate.move(length);
            NewtonStep step = new NewtonStep(
                    steps.size() + 1, before, startNorm(), length, tolerance, linearReduction, linearIterations);
            firstReduction = steps.isEmpty() ? step.reduction() : firstReduction;
            steps.add(step);
            if (errorTolerance > 0) {
                estimate.follow(step, iterate.relativeChange());
            }

            linearIterations = 0;
            suspectRoundOff = step.reduction() > SLOW;
            preconditioner.nonlinearStepEnded(step.reduction());
            monitors.forEach(monitor -> monitor.accept(step));
        }

        @Override
        public List<NewtonStep> steps() {
            return Collections.unmodifiableList(steps);
        }

        @Override
        public double startNorm() {
            return iterate.residualNorm();
        }

        @Override
        public double linearReduction() {
            return linearSolves.get(linearSolves.size() - 1).finalNorm() / startNorm();
        }

        @Override
        public Optional<double[]> descent() {
            return Optional.of(work.descent());
        }

        @Override
        public double normAt(double length) {
            return iterate.normAt(length);
        }
    }
}
