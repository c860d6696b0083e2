package org.rheoslab.cli.run;

import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.rheoslab.flow.Simulation;

/** While open, has SIGTERM and Ctrl-C drop the step under way, and holds up the exit until it is closed. */
final class StopSignal implements AutoCloseable {
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook;
    private @Nullable Simulation watched;
    private boolean come;

    StopSignal(PrintWriter err) {
        hook = new Thread(() -> {
            stop();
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

    /** Makes this the simulation to stop, at once if the signal has come already. */
    synchronized void watch(Simulation simulation) {
        watched = simulation;
        if (come) {
            simulation.abort();
        }
    }

    synchronized boolean hasCome() {
        return come;
    }

    private synchronized void stop() {
        come = true;
        if (watched != null) {
            watched.abort();
        }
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
