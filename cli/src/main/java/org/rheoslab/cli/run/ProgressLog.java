package org.rheoslab.cli.run;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import org.rheoslab.flow.FlowStep;
import org.rheoslab.nonlinear.newton.NewtonStep;

/**
 * Progress as whole lines, for a file or a pipe. A short run prints none. A steady solve prints every iteration, and a
 * run in time its newest, less often the longer it lasts.
 */
final class ProgressLog implements AutoCloseable {
    private static final double QUIET_SECONDS = 3;
    private static final double LONGEST_PAUSE_SECONDS = 30;
    /** In time, the pause between two lines is this part of the time so far. */
    private static final double PAUSE_SHARE = 0.1;

    private static final long TICK_MILLISECONDS = 250;

    private final PrintWriter err;
    private final boolean steady;
    private final long start = System.nanoTime();
    private final Timer clock = new Timer("rheoslab-progress", true);
    private final List<String> pending = new ArrayList<>();
    private int steps;
    private double time;
    private int iterations;
    private double printedAt;
    private boolean closed;

    ProgressLog(PrintWriter err, boolean steady, int stepsDone, double time) {
        this.err = err;
        this.steady = steady;
        this.time = time;
        steps = stepsDone;
    }

    /** Prints from another thread, so that a long set-up or linear solve does not look like a hang. */
    void start() {
        TimerTask tick = new TimerTask() {
            @Override
            public void run() {
                printDue((System.nanoTime() - start) * 1e-9);
            }
        };
        clock.schedule(tick, TICK_MILLISECONDS, TICK_MILLISECONDS);
    }

    synchronized void stepEnded(FlowStep step) {
        steps = step.number();
        time = step.time();
        iterations = 0;
    }

    /** Counts on through the stages of a steady solve and the attempts at a step. */
    synchronized void iterationEnded(NewtonStep iteration) {
        if (!steady) {
            pending.clear();
        }
        pending.add(String.format(
                Locale.ROOT,
                "%siteration %d, residual %.2e, %d linear iterations",
                place(),
                ++iterations,
                iteration.norm(),
                iteration.linearIterations()));
    }

    /** Prints what is due so many seconds into the run. */
    synchronized void printDue(double seconds) {
        double pause = seconds - printedAt;
        if (closed || seconds < QUIET_SECONDS) {
            return;
        } else if (pending.isEmpty() && (printedAt == 0 || pause >= LONGEST_PAUSE_SECONDS)) {
            pending.add(place() + "iteration " + (iterations + 1) + " is under way");
        }
        if (!pending.isEmpty() && (steady || pause >= Math.min(LONGEST_PAUSE_SECONDS, PAUSE_SHARE * seconds))) {
            printedAt = seconds;
            flush();
        }
    }

    @Override
    public synchronized void close() {
        clock.cancel();
        closed = true;
        if (printedAt > 0) {
            flush();
        }
    }

    private void flush() {
        pending.forEach(line -> err.println("rheoslab: " + line));
        pending.clear();
        err.flush();
    }

    private String place() {
        return steady ? "" : String.format(Locale.ROOT, "step %d from t = %.6g, ", steps + 1, time);
    }
}
