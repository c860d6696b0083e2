package org.rheoslab.nonlinear.newton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Preconditioner;
import org.rheoslab.core.Timers;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.solver.DiagonalOperator;
import org.rheoslab.core.solver.Norm;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.core.solver.StopReason;

class NewtonTest {
    private static final int SIZE = 40;
    private static final Norm NORM = Norm.euclidean(VectorSpace.of(SIZE));
    private static final NewtonSettings DEFAULTS = NewtonSettings.defaults();
    private static final Preconditioner NONE = jacobian -> Operators.scaling(SIZE, 1);

    private final List<String> events = new ArrayList<>();
    private final Rows root = new Rows(x -> x * x - 2, x -> 2 * x);
    private final Rows arctangent = new Rows(Math::atan, x -> 1 / (1 + x * x));

    @Test
    void followsTheForcingTermAndDoesNotOversolve() {
        Timers timers = new Timers();
        Newton newton = new Newton(NORM, NONE, DEFAULTS.withRelativeTolerance(1e-9), timers);
        List<NewtonStep> seen = new ArrayList<>();
        newton.addMonitor(seen::add);
        List<Double> linearNorms = new ArrayList<>();
        newton.addLinearMonitor((iteration, norm) -> linearNorms.add(norm));
        double[] u = filled(1);
        NewtonReport report = newton.solve(root, u);
        assertEquals(report.linearIterations(), linearNorms.size());
        assertEquals(Math.sqrt(2), u[0], 1e-7);
        assertEquals(report.steps(), seen);
        assertEquals(1e-3, seen.get(0).linearTolerance());
        for (int i = 1; i < seen.size(); i++) {
            double forcing =
                    Math.max(1e-3, Math.min(0.03, 0.5 * Math.pow(seen.get(i - 1).reduction(), 1.5)));
            double needed = 0.5 * report.targetNorm() / seen.get(i).normBefore();
            assertEquals(Math.max(forcing, needed), seen.get(i).linearTolerance(), 1e-15);
        }
        assertEquals(report.iterations() + 1, timers.section("residual").total().count());
    }

    @Test
    void stopsAtTheToleranceThatTheCallerChose() {
        Newton newton = new Newton(NORM, NONE, DEFAULTS.withRelativeTolerance(1e-3));
        double reference = newton.residualNorm(root, filled(1));
        assertEquals(0, newton.solve(root, filled(1.4142), reference).iterations());
        assertTrue(newton.solve(root, filled(1.4142)).iterations() > 0);
        assertEquals(StopReason.ABSOLUTE_TOLERANCE, reason(DEFAULTS.withAbsoluteTolerance(1e-3), root, 1));
        assertEquals(0, newton.solve(arctangent, filled(0)).iterations());
        assertThrows(InvalidInputException.class, () -> DEFAULTS.withRelativeTolerance(1));
        assertThrows(InvalidInputException.class, () -> DEFAULTS.withUpdateTolerance(2));
    }

    @Test
    void aSolutionConvergesAtRoundOffWithNoLinearSolve() {
        NewtonReport again = new Newton(NORM, NONE, DEFAULTS).solve(root, filled(Math.sqrt(2)));
        assertEquals(StopReason.ROUND_OFF, again.reason());
        assertEquals(0, again.linearIterations());
        for (LineSearch search : List.of(Armijo.defaults(), Watchdog.defaults())) {
            assertEquals(
                    StopReason.ROUND_OFF,
                    reason(DEFAULTS.withRelativeTolerance(0).withLineSearch(search), root, 1));
        }
    }

    @Test
    void searchesRescueWhatFullStepsLose() {
        NewtonSettings exactSolves = DEFAULTS.withForcing(Forcing.constant(1e-10));
        assertFalse(reason(exactSolves.withLineSearch(LineSearch.fullStep()), arctangent, 3)
                .converged());
        NewtonReport armijo =
                new Newton(NORM, NONE, exactSolves.withLineSearch(Armijo.defaults())).solve(arctangent, filled(3));
        armijo.steps().forEach(step -> assertTrue(step.reduction() < 1));
        Rows logarithm = new Rows(Math::log, x -> 1 / x);
        assertTrue(reason(exactSolves, logarithm, 10).converged());
        assertEquals(
                StopReason.LINE_SEARCH_FAILED,
                reason(exactSolves.withLineSearch(LineSearch.fullStep()), logarithm, 10));
    }

    @Test
    void theWatchdogLetsTheResidualRiseButNotForLong() {
        NewtonSettings settings = DEFAULTS.withForcing(Forcing.constant(1e-10)).withLineSearch(new Watchdog(2, 10));
        List<NewtonStep> steps =
                new Newton(NORM, NONE, settings).solve(arctangent, filled(1.45)).steps();
        assertTrue(steps.get(0).reduction() > 1 && steps.get(1).reduction() > 1);
        assertTrue(steps.get(2).length() < 1);
    }

    @Test
    void namesEachFailure() {
        Rows rootless = new Rows(x -> x * x + 1, x -> 2 * x);
        assertEquals(StopReason.LINEAR_SOLVE_FAILED, reason(DEFAULTS, rootless, 0));
        assertFalse(reason(DEFAULTS, rootless, 0.7).converged());
        assertEquals(StopReason.ITERATION_LIMIT, reason(DEFAULTS.withMaxIterations(2), root, 1));
        assertEquals(StopReason.NOT_FINITE, reason(DEFAULTS, root, Double.NaN));
        assertThrows(SolveFailedException.class, () -> new Newton(NORM, NONE, DEFAULTS).solve(rootless, filled(0)));
        Thread.currentThread().interrupt();
        StopReason interrupted = reason(DEFAULTS, root, 1);
        assertTrue(Thread.interrupted());
        assertEquals(StopReason.INTERRUPTED, interrupted);
    }

    @Test
    void anUnfinishedLinearSolveIsStillTriedAsAStep() {
        NewtonSettings settings = DEFAULTS.withForcing(Forcing.constant(1e-8)).withMaxLinearIterations(10);
        NewtonReport report = new Newton(NORM, NONE, settings).solve(root, filled(1));
        assertEquals(StopReason.ITERATION_LIMIT, report.linearSolves().get(0).reason());
    }

    @Test
    void callsEveryHookAndRetriesWithAStrongerPreconditioner() {
        Preconditioner learning = new Preconditioner() {
            @Override
            public LinearOperator prepare(LinearOperator jacobian) {
                events.add("prepare");
                return Operators.scaling(SIZE, events.contains("strengthen") ? 1 : 0);
            }

            @Override
            public void linearSolveEnded(int iterations, double reduction) {
                events.add("linear");
            }

            @Override
            public void nonlinearStepEnded(double reduction) {
                events.add("nonlinear");
            }

            @Override
            public boolean strengthen() {
                return events.add("strengthen");
            }
        };
        new Newton(NORM, learning, DEFAULTS.withRelativeTolerance(0.6)).solve(root, filled(1.4));
        assertEquals(List.of("prepare", "linear", "strengthen", "prepare", "linear", "accepted", "nonlinear"), events);
    }

    private static StopReason reason(NewtonSettings settings, NonlinearProblem problem, double start) {
        return new Newton(NORM, NONE, settings).trySolve(problem, filled(start)).reason();
    }

    private static double[] filled(double value) {
        double[] u = new double[SIZE];
        Arrays.fill(u, value);
        return u;
    }

    /** Row {@code i} is {@code (i + 1) f(u_i)}. */
    private final class Rows implements NonlinearProblem {
        private final DoubleUnaryOperator function;
        private final DoubleUnaryOperator derivative;

        Rows(DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
            this.function = function;
            this.derivative = derivative;
        }

        @Override
        public VectorSpace space() {
            return NORM.space();
        }

        @Override
        public void residual(double[] u, double[] r) {
            Arrays.setAll(r, i -> (i + 1) * function.applyAsDouble(u[i]));
        }

        @Override
        public LinearOperator linearizeAt(double[] u) {
            double[] entries = new double[SIZE];
            Arrays.setAll(entries, i -> (i + 1) * derivative.applyAsDouble(u[i]));
            return new DiagonalOperator(entries);
        }

        @Override
        public void stepAccepted(double[] u, double length) {
            events.add("accepted");
        }
    }
}
