package org.rheoslab.cli.run;

import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import org.rheoslab.flow.Simulation;

/** While open, has SIGTERM and Ctrl-C drop the step under way, and holds up the exit until it is closed. */
final class StopSignal implements AutoCloseable {
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook;

    StopSignal(Simulation simulation, PrintWriter err) {
        hook = new Thread(() -> {
            simulation.abort();
            err.println("rheoslab: stopping, and writing the results so far; kill -9 "
                    + ProcessHandle.current().pid() + " ends at once");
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
