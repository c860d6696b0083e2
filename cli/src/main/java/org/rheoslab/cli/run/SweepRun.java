package org.rheoslab.cli.run;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.casefile.CaseFile;
import org.rheoslab.cli.casefile.Sweep;
import org.rheoslab.cli.json.Json;
import org.rheoslab.cli.report.Report;
import org.rheoslab.cli.report.SweepReport;
import org.rheoslab.cli.results.ResultFolder;
import org.rheoslab.cli.results.Summary;
import org.rheoslab.cli.results.SweepTable;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.core.text.AtomicFiles;
import org.rheoslab.flow.RunSummary;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.result.StartingFlow;

/**
 * Runs a case for each value of a key, each in a folder of its own and from the solution before it. The sweep keeps no
 * state beside those folders: it goes on by resuming each run, which checks that a finished one is still of this case.
 */
final class SweepRun {
    private final Runner runner;
    private final Sweep sweep;
    private final Function<String, CaseFile> cases;
    private final SweepTable table;
    private final Communicator communicator = Communicator.world();
    private int stepsLeft;
    private @Nullable StartingFlow last;

    SweepRun(Runner runner, Sweep sweep, Function<String, CaseFile> cases) {
        this.runner = runner;
        this.sweep = sweep;
        this.cases = cases;
        table = new SweepTable(sweep.key(), new ArrayList<>());
        stepsLeft = runner.mostSteps();
    }

    void execute() throws IOException {
        sweep.values().stream().skip(1).forEach(this::read);
        String value = sweep.values().get(0);
        CaseFile flow = read(value);
        Simulation first = prepare(flow, value);
        try (first;
                FirstRank<ResultFolder> folder =
                        new FirstRank<>(communicator, () -> new ResultFolder(runner.folder()));
                StopSignal signal = new StopSignal(runner.err())) {
            folder.run(this::open);
            communicator.barrier();
            try {
                boolean goesOn = solve(first, flow, value, signal);
                while (goesOn && table.runs().size() < sweep.values().size()) {
                    goesOn = solveNext(signal);
                }
            } catch (IOException | RuntimeException | OutOfMemoryError fault) {
                salvage(fault);
                throw fault;
            }
            conclude(null);
        }
    }

    private CaseFile read(String value) {
        return cases.apply(sweep.assignment(value));
    }

    private void open(ResultFolder folder) throws IOException {
        switch (runner.start()) {
            case NEW -> folder.requireNoResults();
            case OVERWRITE -> folder.deleteSweep();
            case RESUME -> table.requireOwn(folder);
        }
        folder.deleteClosingFiles();
        if (!Files.exists(runner.folder().resolve(SweepTable.FILE))) {
            table.writeTo(runner.folder());
        }
    }

    private boolean solveNext(StopSignal signal) throws IOException {
        String value = sweep.values().get(table.runs().size());
        boolean saved = runner.start() == Plan.Start.RESUME && ResultFolder.hasCheckpoint(folderOf(value));
        if (communicator.any(signal.hasCome() || (stepsLeft == 0 && !saved))) {
            return false;
        }
        CaseFile flow = read(value);
        try (Simulation simulation = prepare(flow, value)) {
            return solve(simulation, flow, value, signal);
        }
    }

    /** Builds a value's simulation, and gives it its start. */
    private Simulation prepare(CaseFile flow, String value) throws IOException {
        Simulation simulation = runner.build(flow);
        try {
            if (!runner.goesOn(simulation, folderOf(value)) && !startFromLast(simulation)) {
                Runner.startAsCaseSays(simulation, flow);
            }
            return simulation;
        } catch (IOException | RuntimeException e) {
            simulation.close();
            throw e;
        }
    }

    private boolean startFromLast(Simulation simulation) {
        if (last == null) {
            return false;
        }
        try {
            simulation.startFrom(last);
            return true;
        } catch (InvalidInputException otherDomain) {
            Run.warn(runner.err(), "the domain has changed, so the next value starts from the case's own initial data");
            return false;
        }
    }

    /** Returns whether the run has reached its end. */
    private boolean solve(Simulation simulation, CaseFile flow, String value, StopSignal signal) throws IOException {
        Path folder = folderOf(value);
        boolean resumed = runner.start() == Plan.Start.RESUME && communicator.any(Files.isDirectory(folder));
        String setting = sweep.key() + " = " + value;
        runner.out()
                .println(setting + " (" + (table.runs().size() + 1) + " of "
                        + sweep.values().size() + ")");
        runner.out().flush();
        Plan plan = runner.plan(
                flow, runner.title() + ", " + setting, folder, resumed ? Plan.Start.RESUME : Plan.Start.NEW, stepsLeft);
        simulation.observe(step -> stepsLeft--);
        Map<String, Map<String, double[]>> profiles = Map.of();
        try {
            profiles = new Run(simulation, plan, runner.out(), runner.err(), runner.withReport()).execute(signal);
        } finally {
            table.runs().add(new SweepTable.Entry(value, table.nextFolder(value), simulation.summary(), profiles));
        }
        if (communicator.rank() == 0) {
            table.writeTo(runner.folder());
        }
        last = StartingFlow.of(simulation.field());
        simulation.close();
        return simulation.summary().status() == RunSummary.Status.CONVERGED;
    }

    private Path folderOf(String value) {
        return runner.folder().resolve(table.nextFolder(value));
    }

    private void salvage(Throwable fault) {
        try {
            // A fault of some ranks alone must not wait for the others.
            if (communicator.size() == 1 || fault instanceof SolveFailedException) {
                conclude(Objects.requireNonNullElse(fault.getMessage(), fault.toString()));
            }
        } catch (IOException | RuntimeException | OutOfMemoryError second) {
            fault.addSuppressed(second);
        }
    }

    private void conclude(@Nullable String failure) throws IOException {
        int done = table.converged().size();
        String status = failure != null ? "failed" : done == sweep.values().size() ? "converged" : "stopped";
        String outcome = status + ": " + done + " of " + sweep.values().size() + " values of " + sweep.key();
        if (communicator.rank() == 0) {
            writeSummary(status, failure, 0);
            if (runner.withReport()) {
                long start = System.nanoTime();
                SweepReport.write(
                        runner.folder(),
                        runner.title(),
                        table,
                        status,
                        failure == null ? outcome : outcome + "; " + failure);
                writeSummary(status, failure, (System.nanoTime() - start) * 1e-9);
            }
        }
        runner.out().println("sweep " + outcome);
        runner.out().println("table: " + runner.folder().resolve(SweepTable.FILE));
        if (runner.withReport()) {
            runner.out().println("report: " + runner.folder().resolve(Report.FILE));
        }
        runner.out().flush();
        communicator.barrier();
    }

    private void writeSummary(String status, @Nullable String failure, double reportSeconds) throws IOException {
        Map<String, Object> summary = Json.object(Map.entry("status", status));
        if (failure != null) {
            summary.put("reason", failure);
        }
        summary.putAll(table.toJson());
        summary.put(
                "seconds",
                Json.object(
                        Map.entry(
                                "solve",
                                table.runs().stream()
                                        .mapToDouble(run -> run.summary().solveSeconds())
                                        .sum()),
                        Map.entry("report", reportSeconds),
                        Map.entry("total", ManagementFactory.getRuntimeMXBean().getUptime() / 1e3)));
        AtomicFiles.write(runner.folder().resolve(Summary.FILE), Json.of(summary) + "\n");
    }
}
