package org.rheoslab.cli.run;

import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import org.rheoslab.flow.Simulation;

/** While open, turns SIGTERM and Ctrl-C into a stop at the next step boundary, and holds up the exit until then. */
final class StopSignal implements AutoCloseable {
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook;

    StopSignal(Simulation simulation, PrintWriter err) {
        hook = new Thread(() -> {
            simulation.cancel();
            err.println(
                    "rheoslab: stopping after this " + (simulation.schedule().isSteady() ? "iteration" : "step")
                            + "; kill -9 " + ProcessHandle.current().pid() + " stops at once");
            err.flush();
            try {
                closed.await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException signalled) {
            closed.countDown();
        }
    }
}
