package org.rheoslab.cli.run;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.rheoslab.flow.FlowStep;
import org.rheoslab.flow.RunSummary;
import org.rheoslab.flow.Schedule;
import org.rheoslab.nonlinear.newton.NewtonStep;

/** A bar of the simulated time, if the launcher has found that standard error is a terminal; otherwise a log. */
final class Progress implements AutoCloseable {
    private static final int PARTS = 1000;
    private static final int COLUMNS = 79;

    private final PrintWriter err;
    private final Schedule schedule;
    private final @Nullable ProgressBar bar;
    private final ProgressLog log;

    Progress(PrintWriter err, Schedule schedule, RunSummary start) {
        this.err = err;
        this.schedule = schedule;
        bar = !Boolean.getBoolean("rheoslab.progress")
                ? null
                : new ProgressBarBuilder()
                        .setInitialMax(PARTS)
                        .startsFrom(share(start.time()), Duration.ZERO)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(250)
                        .continuousUpdate()
                        .setConsumer(new DelegatingProgressBarConsumer(this::show, COLUMNS))
                        .build();
        log = new ProgressLog(err, schedule.isSteady(), start.steps(), start.time());
        if (bar == null) {
            log.start();
        }
    }

    void stepEnded(FlowStep step) {
        log.stepEnded(step);
        if (bar != null) {
            bar.setExtraMessage(String.format(Locale.ROOT, "step %d, t = %.4g", step.number(), step.time()));
            bar.stepTo(step.isLast() ? PARTS : share(step.time()));
        }
    }

    /** A steady solve is one long step, so its iterations are all that the bar can show. */
    void iterationEnded(NewtonStep iteration) {
        log.iterationEnded(iteration);
        if (bar != null && schedule.isSteady()) {
            bar.setExtraMessage(
                    String.format(Locale.ROOT, "iteration %d, residual %.1e", iteration.number(), iteration.norm()));
        }
    }

    @Override
    public void close() {
        log.close();
        if (bar != null) {
            bar.close();
            err.println();
        }
    }

    private long share(double time) {
        return schedule.isSteady() ? 0 : (long) (PARTS * Math.min(1, time / schedule.end()));
    }

    private void show(String line) {
        // The count of thousandths would be taken for one of steps.
        err.print("\r" + line.replaceFirst("] +\\d+/\\d+", "]"));
        err.flush();
    }
}
