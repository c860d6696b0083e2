package org.rheoslab.flow;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Another thread's wish that a run should end. An urgent one interrupts the solver, but never an observer, whose open
 * file channels an interrupt would close.
 */
final class StopRequest {
    private volatile boolean made;
    private boolean urgent;
    private boolean interruptIsOurs;
    private @Nullable Thread solver;

    boolean isMade() {
        return made;
    }

    synchronized void make(boolean atOnce) {
        made = true;
        urgent |= atOnce;
        deliver();
    }

    /** Solves on this thread, which an urgent request interrupts for no longer than the solve lasts. */
    <T> T during(Supplier<T> solve) {
        begin();
        try {
            return solve.get();
        } finally {
            end();
        }
    }

    private synchronized void begin() {
        solver = Thread.currentThread();
        deliver();
    }

    private synchronized void end() {
        solver = null;
        if (interruptIsOurs) {
            interruptIsOurs = false;
            Thread.interrupted();
        }
    }

    private void deliver() {
        if (urgent && solver != null && !solver.isInterrupted()) {
            interruptIsOurs = true;
            solver.interrupt();
        }
    }
}
