package org.rheoslab.cli.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.chart.Picture;
import org.rheoslab.cli.json.Json;
import org.rheoslab.cli.report.ErrorSources;
import org.rheoslab.cli.report.FieldPictures;
import org.rheoslab.cli.report.Report;
import org.rheoslab.cli.results.MeshTable;
import org.rheoslab.cli.results.ResultFolder;
import org.rheoslab.cli.results.Summary;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.flow.FlowStep;
import org.rheoslab.flow.RunSummary;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.Warning;
import org.rheoslab.flow.adapt.MeshHistory;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.checkpoint.CheckpointStore;
import org.rheoslab.flow.result.ErrorEstimate;
import org.rheoslab.flow.result.FlowProfile;

/**
 * One run of a solving command.
 *
 * @param simulation the simulation, whose input has been checked
 * @param plan what to record
 * @param out takes the closing lines
 * @param err takes progress and warnings
 * @param withReport whether to write the report and its pictures
 */
public record Run(Simulation simulation, Plan plan, PrintWriter out, PrintWriter err, boolean withReport) {
    /** Makes a run that ends with a report. */
    public Run(Simulation simulation, Plan plan, PrintWriter out, PrintWriter err) {
        this(simulation, plan, out, err, true);
    }

    /** Runs and records. Whatever ends the run early is thrown on, after the results so far have been written. */
    public void execute() throws IOException {
        try (StopSignal signal = new StopSignal(err)) {
            execute(signal);
        }
    }

    /** Returns the columns of each profile. */
    Map<String, Map<String, double[]>> execute(StopSignal signal) throws IOException {
        signal.watch(simulation);
        List<String> profileNames =
                plan.outputs().profiles().stream().map(FlowProfile::name).toList();
        try (FirstRank<ResultFolder> folder =
                new FirstRank<>(simulation.communicator(), () -> new ResultFolder(plan.folder(), profileNames))) {
            CheckpointStore checkpoints = new CheckpointStore(plan.folder(), simulation.communicator());
            Optional<Checkpoint> saved = prepare(folder, checkpoints);
            try (Recorder recorder = new Recorder(plan, simulation, folder, checkpoints, saved.orElse(null))) {
                simulation.changes().forEach(change -> err.println("rheoslab: since the checkpoint: " + change));
                err.flush();
                folder.run(ResultFolder::deleteClosingFiles);
                try {
                    march(recorder);
                    recorder.end();
                } catch (IOException | RuntimeException | OutOfMemoryError fault) {
                    salvage(recorder, fault);
                    throw fault;
                }
                print(conclude(recorder, null));
                return recorder.profiles();
            }
        }
    }

    /** Returns the checkpoint that the run goes on from. */
    private Optional<Checkpoint> prepare(FirstRank<ResultFolder> folder, CheckpointStore checkpoints)
            throws IOException {
        switch (plan.start()) {
            case NEW -> folder.run(ResultFolder::requireNoResults);
            case OVERWRITE -> folder.run(ResultFolder::deleteResults);
            case RESUME -> {
                Optional<Checkpoint> newest = checkpoints.loadNewest(damage -> warn(err, damage));
                if (newest.isPresent()) {
                    ResumedCase.restore(simulation, newest.get(), plan);
                    return newest;
                }
                folder.run(ResultFolder::requireNothingToLose);
                warn(err, plan.folder() + " has no checkpoint; starting from the beginning");
            }
        }
        return Optional.empty();
    }

    private void march(Recorder recorder) throws IOException {
        simulation.warnings().stream()
                .filter(warning -> warning.code().equals(Warning.MEMORY))
                .forEach(warning -> warn(err, warning.toString()));
        recorder.begin();
        try (Progress progress = new Progress(err, simulation.schedule(), simulation.summary())) {
            simulation.observe(recorder::stepEnded);
            simulation.observe(progress::stepEnded);
            if (simulation.schedule().isSteady()) {
                simulation.observe(this::logMesh);
            }
            simulation.monitor(progress::iterationEnded);
            simulation.run(plan.mostSteps());
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    /** Writes what it can. After a failed write it saves no checkpoint, since rows or fields may be missing. */
    private void salvage(Recorder recorder, Throwable fault) {
        String reason = (fault instanceof IOException ? "a write failed: " : "")
                + Objects.requireNonNullElse(fault.getMessage(), fault.toString());
        if (simulation.communicator().size() > 1 && !(fault instanceof SolveFailedException)) {
            throw new RankFailure(fault, summary(recorder, reason), plan.folder());
        }
        try {
            try {
                if (fault instanceof RuntimeException) {
                    recorder.end();
                }
            } finally {
                conclude(recorder, reason);
            }
        } catch (IOException | RuntimeException | OutOfMemoryError second) {
            fault.addSuppressed(second);
        }
    }

    private Summary conclude(Recorder recorder, @Nullable String failure) throws IOException {
        Summary summary = summary(recorder, failure);
        summary.run().warnings().forEach(warning -> warn(err, warning.toString()));
        recorder.history().run(history -> summary.writeTo(plan.folder()));
        if (withReport) {
            report(recorder, summary);
        }
        // After a signal, the first rank to exit ends the others.
        simulation.communicator().barrier();
        return summary;
    }

    /** The summary is on the disk already, in case the report fails, and is written again with the report's time. */
    private void report(Recorder recorder, Summary summary) throws IOException {
        long start = System.nanoTime();
        ErrorSources errors = ErrorSources.of(simulation.field().mesh(), simulation.estimates());
        Map<String, Picture> fields = new LinkedHashMap<>(
                FieldPictures.of(simulation.field(), errors, plan.outputs().view()));
        if (summary.run().steps() > 0 && !simulation.hasSolution()) {
            // It would be the present law's viscosity in another law's flow.
            fields.keySet().removeIf(name -> name.startsWith("viscosity"));
        }
        recorder.history().run(history -> {
            Report.write(
                    plan.folder(), plan.title(), simulation, summary, history, fields, recorder.profiles(), errors);
            summary.writeTo(plan.folder(), (System.nanoTime() - start) * 1e-9);
        });
    }

    private Summary summary(Recorder recorder, @Nullable String failure) {
        Map<String, Object> settings = new LinkedHashMap<>(plan.settings());
        Map<String, Object> output = Json.object(
                Map.entry("every", plan.fieldsEvery()), Map.entry("checkpoint_every", plan.checkpointEvery()));
        if (!plan.outputs().walls().isEmpty()) {
            output.put("wall_shear", plan.outputs().walls());
            output.put("average_from", plan.outputs().averageFrom());
        }
        settings.put("output", output);
        return new Summary(
                simulation.summary(),
                failure,
                recorder.seconds(),
                recorder.multigrid(failure != null),
                recorder.profile(),
                settings,
                MeshTable.toJson(simulation.meshHistory()),
                simulation.estimates());
    }

    private void print(Summary summary) {
        RunSummary run = summary.run();
        out.printf(
                Locale.ROOT,
                "%s: %s, %d cells, %.3g s; %.2f nonlinear iterations and %.1f cycles a step%s%n",
                summary.status(),
                simulation.schedule().isSteady()
                        ? "steady"
                        : String.format(Locale.ROOT, "%d steps to t = %.6g", run.steps(), run.time()),
                run.cells(),
                run.setupSeconds() + run.solveSeconds(),
                run.nonlinear().mean(),
                run.cyclesPerStep(),
                withWarnings(run.warnings().size()));
        run.quantities()
                .forEach((name, value) ->
                        printValue(name, value, describe(summary.estimates().get(name))));
        if (summary.results().get("errors") instanceof Map<?, ?> errors) {
            errors.forEach((name, value) -> printValue("error in " + name, (Double) value, ""));
        }
        out.println(withReport ? "report: " + plan.folder().resolve(Report.FILE) : "results: " + plan.folder());
        out.flush();
    }

    private static String withWarnings(int count) {
        return count == 0 ? "" : count == 1 ? "; 1 warning" : "; " + count + " warnings";
    }

    private void printValue(String name, double value, String ending) {
        out.printf(Locale.ROOT, "  %s = %.9g%s%n", name.replaceAll("\\p{Cc}", " "), value, ending);
    }

    private static String describe(@Nullable ErrorEstimate estimate) {
        if (estimate == null) {
            return "";
        } else if (estimate.obstacle().isPresent()) {
            return " (error not estimated)";
        }
        double added = estimate.regularization();
        return String.format(Locale.ROOT, " ± %.1e", estimate.error())
                + (added == 0 ? "" : String.format(Locale.ROOT, " (regularization adds %.1e)", added));
    }

    private void logMesh(FlowStep step) {
        List<MeshHistory.Entry> entries = simulation.meshHistory().entries();
        if (!entries.isEmpty() && entries.get(entries.size() - 1).step() == step.number()) {
            MeshHistory.Entry last = entries.get(entries.size() - 1);
            err.printf(
                    Locale.ROOT,
                    "%srheoslab: mesh %d: %,d unknowns, estimated relative error %.1e%n",
                    Boolean.getBoolean("rheoslab.progress") ? "\n" : "",
                    last.step(),
                    last.unknowns(),
                    last.error());
            err.flush();
        }
    }

    /** Prints a warning. */
    public static void warn(PrintWriter err, String message) {
        err.println("rheoslab: warning: " + message);
        err.flush();
    }
}
