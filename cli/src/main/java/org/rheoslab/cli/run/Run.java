package org.rheoslab.cli.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.json.Json;
import org.rheoslab.cli.report.Report;
import org.rheoslab.cli.results.ResultFolder;
import org.rheoslab.cli.results.Summary;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.flow.RunSummary;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.checkpoint.CheckpointStore;

/**
 * One run of a solving command.
 *
 * @param simulation the simulation, whose input has been checked
 * @param plan what to record
 * @param out takes the closing lines
 * @param err takes progress and warnings
 */
public record Run(Simulation simulation, Plan plan, PrintWriter out, PrintWriter err) {
    /** Runs and records. Whatever ends the run early is thrown on, after the results so far have been written. */
    @SuppressWarnings("try") // the signal's guard acts by being open
    public void execute() throws IOException {
        try (ResultFolder folder = new ResultFolder(plan.folder());
                StopSignal signal = new StopSignal(simulation, err)) {
            CheckpointStore checkpoints = new CheckpointStore(folder.path());
            prepare(folder, checkpoints);
            try (Recorder recorder = new Recorder(plan, simulation, folder, checkpoints)) {
                folder.deleteClosingFiles();
                try {
                    march(recorder);
                    recorder.end();
                } catch (IOException | RuntimeException | OutOfMemoryError fault) {
                    salvage(folder, recorder, fault);
                    throw fault;
                }
                print(conclude(folder, recorder, null));
            }
        }
    }

    private void prepare(ResultFolder folder, CheckpointStore checkpoints) throws IOException {
        switch (plan.start()) {
            case NEW -> folder.requireNoResults();
            case OVERWRITE -> folder.deleteResults();
            case RESUME -> resume(folder, checkpoints);
        }
    }

    private void resume(ResultFolder folder, CheckpointStore checkpoints) throws IOException {
        Optional<Checkpoint> newest = checkpoints.loadNewest(damage -> warn(err, damage));
        if (newest.isPresent()) {
            simulation.restore(newest.get());
        } else if (folder.holdsEndedRun()) {
            throw new InvalidInputException(
                    folder.path() + " holds results but no checkpoint; give --overwrite to start again");
        } else {
            warn(err, folder.path() + " has no checkpoint; starting from the beginning");
            folder.deleteResults();
        }
    }

    private void march(Recorder recorder) throws IOException {
        recorder.begin();
        try (Progress progress =
                new Progress(err, simulation.schedule(), simulation.summary().time())) {
            simulation.observe(recorder::stepEnded);
            simulation.observe(progress::stepEnded);
            simulation.monitor(progress::iterationEnded);
            simulation.run(plan.mostSteps());
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    /** Writes what it can. After a failed write it saves no checkpoint, since rows or fields may be missing. */
    private void salvage(ResultFolder folder, Recorder recorder, Throwable fault) {
        String reason = Objects.requireNonNullElse(fault.getMessage(), fault.toString());
        try {
            try {
                if (fault instanceof RuntimeException) {
                    recorder.end();
                }
            } finally {
                conclude(folder, recorder, fault instanceof IOException ? "a write failed: " + reason : reason);
            }
        } catch (IOException | RuntimeException | OutOfMemoryError second) {
            fault.addSuppressed(second);
        }
    }

    private Summary conclude(ResultFolder folder, Recorder recorder, @Nullable String failure) throws IOException {
        Map<String, Object> settings = new LinkedHashMap<>(plan.settings());
        settings.put(
                "output",
                Json.object(
                        Map.entry("every", plan.fieldsEvery()), Map.entry("checkpoint_every", plan.checkpointEvery())));
        Summary summary = new Summary(simulation.summary(), failure, recorder.seconds(), recorder.profile(), settings);
        summary.writeTo(folder);
        Report.write(folder.path(), plan.title(), simulation, summary, recorder.history());
        return summary;
    }

    private void print(Summary summary) {
        RunSummary run = summary.run();
        out.printf(
                Locale.ROOT,
                "%s: %s, %d cells, %.3g s; %.2f nonlinear iterations and %.1f cycles a step%n",
                summary.status(),
                simulation.schedule().isSteady()
                        ? "steady"
                        : String.format(Locale.ROOT, "%d steps to t = %.6g", run.steps(), run.time()),
                run.cells(),
                run.setupSeconds() + run.solveSeconds(),
                run.nonlinear().mean(),
                run.cyclesPerStep());
        run.quantities().forEach(this::printValue);
        if (summary.results().get("errors") instanceof Map<?, ?> errors) {
            errors.forEach((name, value) -> printValue("error in " + name, (Double) value));
        }
        out.println("report: " + plan.folder().resolve(Report.FILE));
        out.flush();
    }

    private void printValue(String name, double value) {
        out.printf(Locale.ROOT, "  %s = %.9g%n", name.replaceAll("\\p{Cc}", " "), value);
    }

    /** Prints a warning. */
    public static void warn(PrintWriter err, String message) {
        err.println("rheoslab: warning: " + message);
        err.flush();
    }
}
