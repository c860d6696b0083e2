package org.rheoslab.timedg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.solver.LinearReport;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.core.solver.StopReason;

class TimeMarcherTest {
    private static final RadauBasis LINEAR = new RadauBasis(1);
    private static final MarchState START = MarchState.initial(LINEAR, 0, new double[] {0.5, 0.25});
    private static final JumpNorm FIRST_ENTRY = slab -> Math.abs(slab.jump()[0]);
    private static final Ode PULSE = new Ode((t, u) -> 20 / Math.pow(Math.cosh(20 * (t - 1)), 2), (t, u) -> 0);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void orderAtStepEndsIsTwoKPlusOne(int k) {
        RadauBasis basis = new RadauBasis(k);
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            StepControl control = StepControl.fixed(1.0 / ((k == 3 ? 6 : 32) << level));
            MarchState from = MarchState.initial(basis, 0, new double[] {1, 0.25});
            double[] end = new TimeMarcher<>(SlabSystem.of(Ode.RICCATI, basis), Ode::solve, control, from, 1)
                    .run(result -> assertTrue(result.rejected().isEmpty()))
                    .slab()
                    .endValue();
            errors[level] = Math.hypot(end[0] - 1 / (1 + Math.sin(1)), end[1] - 1 / (4 + Math.sin(1)));
        }
        assertEquals(2 * k + 1, Math.log(errors[0] / errors[1]) / Math.log(2), 0.2);
    }

    @Property(seed = "5", tries = 60)
    void stepsThatDivideTheIntervalAreEqualAndEndExactly(
            @ForAll @IntRange(min = 1, max = 3000) int count, @ForAll @IntRange(min = 1, max = 99) int tenths) {
        double end = tenths / 10.0;
        List<TimeStep> steps = steps(StepControl.fixed(end / count), end, step -> false);
        assertEquals(count, steps.size());
        assertEquals(end, steps.get(count - 1).end());
        steps.forEach(step -> assertEquals(end / count, step.length()));
    }

    @Test
    void theLastStepIsNoSliver() {
        assertEquals(List.of(0.1, 0.2, 0.3, 0.35), ends(steps(StepControl.fixed(0.1), 0.35, step -> false)));
        assertEquals(List.of(0.1, 0.2, 0.301), ends(steps(StepControl.fixed(0.1), 0.301, step -> false)));
        assertEquals(List.of(1e-9), ends(steps(StepControl.fixed(0.1), 1e-9, step -> false)));
    }

    @Test
    void aFailedStepIsRetriedShorterAndTheRunReturnsToItsGrid() {
        List<TimeStep> steps = steps(StepControl.fixed(1), 3, step -> step.start() == 1 && step.length() > 0.2);
        assertEquals(List.of(1.0, 1.125, 1.375, 1.6875, 2.0, 3.0), ends(steps));
    }

    @Property(seed = "6", tries = 100)
    void randomFailuresMissNoGridPoint(@ForAll long seed) {
        Random random = new Random(seed);
        List<TimeStep> steps =
                steps(StepControl.fixed(0.1), 0.53, step -> step.length() > 1e-3 && random.nextDouble() < 0.45);
        assertTrue(ends(steps).containsAll(List.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.53)));
        for (int i = 1; i < steps.size(); i++) {
            assertEquals(steps.get(i - 1).end(), steps.get(i).start());
            assertTrue(steps.get(i).length() > 1e-4);
        }
    }

    @Test
    void theSystemHearsOfEachOutcomeAndAFailureKeepsTheState() {
        List<String> events = new ArrayList<>();
        SlabSystem system = new SlabSystem() {
            @Override
            public RadauBasis basis() {
                return LINEAR;
            }

            @Override
            public NonlinearProblem problem(TimeStep step, double[] previous) {
                return SlabSystem.of(Ode.RICCATI, LINEAR).problem(step, previous);
            }

            @Override
            public void slabAccepted(Slab slab) {
                events.add("accepted");
            }

            @Override
            public void slabRejected() {
                events.add("rejected");
            }
        };
        SlabSolver<LinearReport> solver = failing(step -> step.length() > 0.6);
        StepControl control = StepControl.fixed(1);
        StepResult<LinearReport> result = new TimeMarcher<>(system, solver, control, START, 2).step();
        assertEquals(List.of("rejected", "accepted"), events);
        assertEquals(new TimeStep(0, 1), result.rejected().get(0).step());

        TimeMarcher<LinearReport> strict = new TimeMarcher<>(system, solver, control.withRetries(0), START, 2);
        String message = assertThrows(SolveFailedException.class, strict::step).getMessage();
        assertTrue(message.contains("step 1 ") && message.contains("iteration limit"), message);
        assertSame(START, strict.state());

        events.clear();
        SlabSolver<LinearReport> interrupted = (problem, u, held) -> new LinearReport(StopReason.INTERRUPTED, 0, 1, 1);
        assertThrows(SolveFailedException.class, new TimeMarcher<>(system, interrupted, control, START, 2)::step);
        assertEquals(List.of("rejected"), events);
    }

    @Test
    void betterFirstGuessesLeaveSmallerResiduals() {
        double last = Double.POSITIVE_INFINITY;
        for (FirstGuess guess : FirstGuess.values()) {
            List<StepResult<LinearReport>> results =
                    run(Ode.RICCATI, StepControl.fixed(0.01).withFirstGuess(guess), START, 0.05);
            double residual = results.get(4).report().initialNorm();
            assertTrue(residual < last / 20, guess.toString());
            last = residual;
        }
    }

    @Test
    void adaptiveStepsFollowTheToleranceAndBeatFixedOnes() {
        List<StepResult<LinearReport>> loose = run(PULSE, StepControl.adaptive(0.01, 1e-3, FIRST_ENTRY), START, 3);
        List<StepResult<LinearReport>> tight = run(PULSE, StepControl.adaptive(0.01, 1e-4, FIRST_ENTRY), START, 3);
        assertTrue(pulseError(tight) < pulseError(loose) / 3);
        assertTrue(pulseError(tight) < pulseError(run(PULSE, StepControl.fixed(1.5 / tight.size()), START, 3)));
        assertEquals(3, tight.get(tight.size() - 1).slab().step().end());
        tight.forEach(result -> assertTrue(result.errorRatio() <= 1));
    }

    @Test
    void aJumpThatNoStepRemovesIsPassedAndReportedButNotForever() {
        JumpNorm impulsive = slab -> slab.step().start() == 0 ? 1 : 0;
        StepControl control = StepControl.adaptive(0.1, 1e-3, impulsive).withLongestStep(0.2);
        List<StepResult<LinearReport>> results = run(Ode.RICCATI, control, START, 2);
        assertEquals(1000, results.get(0).errorRatio(), 1e-9);
        assertFalse(results.get(0).rejected().isEmpty());
        results.forEach(result -> assertTrue(result.slab().step().length() <= 0.22));
        StepControl hopeless = StepControl.adaptive(0.1, 1e-3, slab -> 1);
        assertThrows(SolveFailedException.class, () -> run(Ode.RICCATI, hopeless, START, 1));
    }

    @Test
    void aRunFromASavedStateEqualsTheUnbrokenOneToTheLastBit() {
        for (StepControl control : List.of(StepControl.fixed(0.07), StepControl.adaptive(0.01, 1e-4, FIRST_ENTRY))) {
            TimeMarcher<LinearReport> unbroken = marcher(Ode.RICCATI, control, START, 2);
            MarchState resumed = START;
            while (!unbroken.finished()) {
                TimeMarcher<LinearReport> fresh = marcher(Ode.RICCATI, control, resumed, 2);
                assertArrayEquals(
                        unbroken.step().slab().values(), fresh.step().slab().values());
                resumed = fresh.state();
            }
            assertEquals(2, resumed.time());
        }
    }

    private static double pulseError(List<StepResult<LinearReport>> results) {
        double largest = 0;
        for (StepResult<LinearReport> result : results) {
            double time = result.slab().step().timeAt(0.6);
            largest = Math.max(largest, Math.abs(result.slab().valueAt(time)[0] - 1.5 - Math.tanh(20 * (time - 1))));
        }
        return largest;
    }

    private static TimeMarcher<LinearReport> marcher(Ode ode, StepControl control, MarchState from, double end) {
        return new TimeMarcher<>(SlabSystem.of(ode, LINEAR), Ode::solve, control, from, end);
    }

    private static List<StepResult<LinearReport>> run(Ode ode, StepControl control, MarchState from, double end) {
        List<StepResult<LinearReport>> results = new ArrayList<>();
        marcher(ode, control, from, end).run(results::add);
        return results;
    }

    private static SlabSolver<LinearReport> failing(Predicate<TimeStep> fails) {
        return (problem, u, held) ->
                new LinearReport(fails.test(held.step()) ? StopReason.ITERATION_LIMIT : StopReason.ROUND_OFF, 1, 1, 1);
    }

    private static List<TimeStep> steps(StepControl control, double end, Predicate<TimeStep> fails) {
        List<TimeStep> steps = new ArrayList<>();
        new TimeMarcher<>(SlabSystem.of(Ode.RICCATI, LINEAR), failing(fails), control, START, end)
                .run(result -> steps.add(result.slab().step()));
        return steps;
    }

    private static List<Double> ends(List<TimeStep> steps) {
        return steps.stream().map(TimeStep::end).toList();
    }
}
