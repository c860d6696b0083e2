package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.nonlinear.law.PowerLaw;

/** An interrupt may come at any point of a set-up or a cycle, and must leave nothing behind that spoils the result. */
class InterruptedSolveTest {
    private static Simulation.Builder plan(boolean steady) {
        return steady
                ? Simulation.builder(Flows.cavity(new PowerLaw(1, 0.5, 1e-2), 16, VectorField.constant(1, 0))
                                .build())
                        .threads(1)
                : Flows.swingingLid(16, Schedule.fixed(0.2, 0.1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRunThatIsInterruptedLaterAndLaterEndsLikeAnUnbrokenOne(boolean steady) {
        double[] unbroken = Flows.solve(plan(steady)).field().coefficients();
        Thread solver = Thread.currentThread();
        try (Simulation simulation = plan(steady).threads(2).build()) {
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
