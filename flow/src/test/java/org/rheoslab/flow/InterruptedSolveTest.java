package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.core.solver.StopReason;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.discrete.SteadySolver;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.testing.ThreadRanks;

/** An interrupt may come at any point of a set-up or a cycle, and must leave nothing behind that spoils the result. */
class InterruptedSolveTest {
    /** The request comes on the last rank alone, at its 1st, 3rd, 9th, ... look, until the solve ends before it. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void allRanksLeaveASteadySolveTogetherAndCanTakeItUpAgain(int ranks) throws Exception {
        FlowProblem problem = Flows.cavity(new PowerLaw(1, 0.5, 1e-2), 16, VectorField.constant(1, 0))
                .build();
        double expected =
                Flows.solve(Simulation.builder(problem).threads(1)).field().kineticEnergy();
        double found = ThreadRanks.run(ranks, world -> {
            FlowSystem system = FlowSystem.steady(
                    problem,
                    Discretization.defaults(),
                    SolverSettings.defaults(),
                    world,
                    Workers.serial(),
                    new Timers());
            SteadySolver solver = new SteadySolver(system);
            for (int looks = 1; ; looks *= 3) {
                AtomicInteger left = new AtomicInteger(world.rank() == ranks - 1 ? looks : Integer.MAX_VALUE);
                double[] u = system.vectors().newVector();
                try {
                    Interruption.requestedBy(() -> left.decrementAndGet() <= 0, () -> solver.solve(u));
                    assertTrue(looks > 500, "the set-up is polled cell by cell");
                    return FlowSolution.steady(problem, system, u).atEnd().kineticEnergy();
                } catch (SolveFailedException e) {
                    assertEquals(StopReason.INTERRUPTED, e.report().reason());
                    system.slabRejected();
                }
            }
        });
        assertEquals(expected, found, 1e-8);
    }

    @Test
    @Tag("validation")
    void aRunThatIsInterruptedLaterAndLaterEndsLikeAnUnbrokenOne() {
        Simulation.Builder plan = Flows.swingingLid(16, Schedule.fixed(0.2, 0.1));
        double[] unbroken = Flows.solve(plan).field().coefficients();
        Thread solver = Thread.currentThread();
        try (Simulation simulation = plan.threads(2).build()) {
            for (long nanos = 500_000; simulation.summary().status() == RunSummary.Status.STOPPED; nanos *= 2) {
                long delay = nanos;
                CompletableFuture<Void> interrupt = CompletableFuture.runAsync(() -> {
                    LockSupport.parkNanos(delay);
                    solver.interrupt();
                });
                try {
                    simulation.run();
                } finally {
                    interrupt.join();
                    assertTrue(Thread.interrupted());
                }
            }
            assertEquals(RunSummary.Status.CONVERGED, simulation.summary().status());
            assertArrayEquals(unbroken, simulation.field().coefficients(), 1e-5);
        }
    }

    @Test
    void oneRankAbortsAStepForAll() throws Exception {
        List<Object> outcome = ThreadRanks.run(3, world -> {
            try (Simulation simulation = Flows.swingingLid(4, Schedule.fixed(1, 0.1))
                    .communicator(world)
                    .build()) {
                simulation.run(1);
                AtomicInteger iterations = new AtomicInteger();
                simulation.monitor(iteration -> {
                    iterations.incrementAndGet();
                    if (world.rank() == 1) {
                        simulation.abort();
                    }
                });
                RunSummary summary = simulation.run();
                return List.of(summary.status(), simulation.checkpoint().steps(), iterations.get());
            }
        });
        assertEquals(List.of(RunSummary.Status.STOPPED, 1, 1), outcome);
    }
}
