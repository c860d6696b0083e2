package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.core.solver.StopReason;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.newton.NewtonStep;

@Isolated("it counts the threads")
class SimulationTest {
    private static final Schedule TEN_STEPS = Schedule.fixed(1, 0.1);

    private static long workerThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("rheoslab-worker"))
                .count();
    }

    @Test
    void theSummaryAddsUpWhatObserversSee() {
        List<FlowStep> steps = new ArrayList<>();
        List<NewtonStep> iterations = new ArrayList<>();
        try (Simulation simulation = Flows.swingingLid(4, TEN_STEPS).build()) {
            simulation.observe(steps::add);
            simulation.monitor(iterations::add);
            assertEquals(RunSummary.Status.STOPPED, simulation.run(3).status());
            assertEquals(0.3, simulation.summary().time());
            RunSummary summary = simulation.run();

            assertEquals(RunSummary.Status.CONVERGED, summary.status());
            assertEquals(
                    IntStream.rangeClosed(1, 10).boxed().toList(),
                    steps.stream().map(FlowStep::number).toList());
            assertEquals(
                    List.of(steps.get(9)),
                    steps.stream().filter(FlowStep::isLast).toList());
            assertEquals(
                    steps.stream().mapToInt(FlowStep::nonlinearIterations).sum() / 10.0,
                    summary.nonlinear().mean());
            assertEquals(steps.stream().mapToInt(FlowStep::linearIterations).sum() / 10.0, summary.cyclesPerStep());
            assertEquals(steps.get(9).quantities(), summary.quantities());
            assertEquals(2 * (2 * 81 + 3 * 16), summary.dofs());
            assertTrue(iterations.size() >= 10);
        }
        FlowStep third = steps.get(2);
        assertEquals(third.quantities().get("floor.x"), third.solution().force("bottom")[0], 1e-12);
        assertEquals(Math.sin(0.75), third.solution().at(0.25).at(0.5, 1).velocity(0), 5e-3);
        Flows.assertRefused(() -> third.solution().at(0.5), "from 0.2 to 0.3");
    }

    @Test
    void theResidualForceBalancesTheMomentumInsideAStep() {
        // The fluid slides between slip walls, so the walls carry its weight, which grows in time, and no drag.
        FlowProblem problem = Flows.channel(new Newtonian(1), 1)
                .otherBoundaries(BoundaryCondition.slip())
                .density(2)
                .force((x, time, f) -> {
                    f[0] = 1;
                    f[1] = -time;
                })
                .build();
        FlowSolution last = Flows.solve(Simulation.builder(problem).schedule(Schedule.fixed(1, 0.5)))
                .solution();
        for (double time : new double[] {0.5, 0.6, 1}) {
            assertArrayEquals(new double[] {0, -time}, last.force("bottom", time), 1e-7);
            assertEquals(time / 2, last.at(time).at(0.5, 0.3).velocity(0), 1e-8);
        }
    }

    @Test
    void aFailedStepIsAnExceptionAndLeavesTheLastGoodState() {
        SolverSettings impatient = SolverSettings.defaults().withMaxIterations(1);
        try (Simulation simulation = Flows.swingingLid(4, TEN_STEPS.withoutRetries())
                .solver(impatient)
                .build()) {
            SolveFailedException failure = assertThrows(SolveFailedException.class, simulation::run);
            assertTrue(failure.getMessage().contains("step 1 from time 0"), failure.getMessage());
            assertEquals(StopReason.ITERATION_LIMIT, failure.report().reason());
            assertEquals(RunSummary.Status.FAILED, simulation.summary().status());
            assertEquals(
                    failure.report().iterations(),
                    simulation.summary().nonlinear().mean());
            assertTrue(simulation.summary().cyclesPerStep() >= 1);
            assertEquals(0, simulation.field().kineticEnergy());
            assertEquals(0, simulation.checkpoint().steps());
            assertThrows(IllegalStateException.class, simulation::solution);
        }
    }

    @Test
    void cancellingEndsAtAStepBoundary() {
        try (Simulation simulation = Flows.swingingLid(4, TEN_STEPS).build()) {
            simulation.monitor(
                    iteration -> CompletableFuture.runAsync(simulation::cancel).join());
            assertEquals(RunSummary.Status.STOPPED, simulation.run().status());
            assertEquals(1, simulation.run().steps());
        }
        try (Simulation steady = Simulation.builder(Flows.cavity(new Newtonian(0.01), 4, VectorField.constant(1, 0))
                        .build())
                .build()) {
            steady.monitor(iteration -> steady.cancel());
            assertEquals(RunSummary.Status.STOPPED, steady.run().status());
            assertEquals(0, steady.summary().steps());
            assertEquals(new RunSummary.Iterations(1, 1), steady.summary().nonlinear());
        }
    }

    @Test
    void abortingDropsTheStepUnderWayButCountsItsIterations() {
        try (Simulation simulation = Flows.swingingLid(4, TEN_STEPS).build()) {
            RunSummary before = simulation.run(2);
            List<NewtonStep> iterations = new ArrayList<>();
            simulation.monitor(iterations::add);
            simulation.monitor(
                    iteration -> CompletableFuture.runAsync(simulation::abort).join());
            RunSummary after = simulation.run();
            assertFalse(Thread.interrupted());
            assertEquals(List.of(RunSummary.Status.STOPPED, 2), List.of(after.status(), after.steps()));
            assertEquals(before.quantities(), after.quantities());
            assertEquals(
                    2 * before.nonlinear().mean() + 1, 3 * after.nonlinear().mean(), 1e-12);
            assertEquals(
                    2 * before.cyclesPerStep() + iterations.get(0).linearIterations(),
                    3 * after.cyclesPerStep(),
                    1e-12);
        }
    }

    @Test
    void anInterruptDropsTheStepUnderWayAndTheRunCanGoOn() {
        double[] unbroken = Flows.solve(Flows.swingingLid(4, TEN_STEPS)).field().coefficients();
        try (Simulation simulation = Flows.swingingLid(4, TEN_STEPS).build()) {
            simulation.run(2);
            AtomicInteger iterations = new AtomicInteger();
            simulation.monitor(iteration -> {
                if (iterations.incrementAndGet() == 1) {
                    Thread.currentThread().interrupt();
                }
            });
            RunSummary stopped = simulation.run();
            assertTrue(Thread.interrupted());
            assertEquals(RunSummary.Status.STOPPED, stopped.status());
            assertEquals(2, stopped.steps());
            simulation.run();
            assertArrayEquals(unbroken, simulation.field().coefficients(), 1e-8);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFaultyForceInAWorkerIsOneClearExceptionAndLeavesNoThread(boolean throwing) {
        long before = workerThreads();
        VectorField faulty = (x, time, f) -> {
            boolean broken = time > 0.1 && time < 0.21 && x[1] > 0;
            if (broken && throwing) {
                throw new ArithmeticException("no data");
            }
            f[0] = broken ? Double.NaN : 1;
        };
        FlowProblem problem = Flows.channel(new Newtonian(1), 2).force(faulty).build();
        try (Simulation simulation =
                Simulation.builder(problem).schedule(TEN_STEPS).threads(3).build()) {
            assertEquals(before + 2, workerThreads());
            Flows.assertRefused(simulation::run, "the force", throwing ? "no data" : "is not finite", "at the point");
            assertEquals(RunSummary.Status.FAILED, simulation.summary().status());
            assertEquals(1, simulation.summary().steps());
        }
        assertEquals(before, workerThreads());
    }

    @Test
    void aLawThatGivesNanIsOneClearException() {
        ViscosityLaw faulty = new ViscosityLaw() {
            @Override
            public double viscosity(double shearRate) {
                return shearRate > 3 ? Double.NaN : 1;
            }

            @Override
            public double derivative(double shearRate) {
                return 0;
            }
        };
        FlowProblem problem =
                Flows.cavity(faulty, 8, VectorField.constant(0.5, 0)).build();
        Flows.assertRefused(() -> Flows.solve(Simulation.builder(problem).threads(2)), "NaN");
    }

    @Test
    void anObserversFailedWriteEndsTheRun() {
        try (Simulation simulation = Flows.swingingLid(4, TEN_STEPS).build()) {
            simulation.observe(step -> {
                throw new IOException("the disk is full");
            });
            assertEquals(
                    "the disk is full",
                    assertThrows(UncheckedIOException.class, simulation::run).getMessage());
            assertEquals(RunSummary.Status.FAILED, simulation.summary().status());
        }
    }

    @Test
    void twoSimulationsAtOnceGiveWhatEachGivesAlone() throws Exception {
        List<Simulation.Builder> plans = List.of(
                Flows.swingingLid(8, TEN_STEPS).threads(2),
                Flows.swingingLid(16, Schedule.fixed(0.5, 0.05)).threads(2));
        CyclicBarrier inStep = new CyclicBarrier(2);
        ExecutorService pool = Executors.newFixedThreadPool(2);
        try {
            List<Future<double[]>> together = plans.stream()
                    .map(plan -> pool.submit(() -> {
                        try (Simulation simulation = plan.build()) {
                            while (simulation.run(1).status() == RunSummary.Status.STOPPED) {
                                inStep.await(1, TimeUnit.MINUTES);
                            }
                            return simulation.field().coefficients();
                        }
                    }))
                    .toList();
            for (int i = 0; i < 2; i++) {
                double[] result = together.get(i).get();
                assertArrayEquals(Flows.solve(plans.get(i)).field().coefficients(), result, 1e-12);
            }
        } finally {
            pool.shutdownNow();
        }
    }
}
