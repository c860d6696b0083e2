package org.rheoslab.cli.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.casefile.CaseFile;
import org.rheoslab.cli.casefile.Sweep;
import org.rheoslab.cli.results.ResultFolder;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.result.StartingFlow;
import org.rheoslab.flow.result.WallShearField;

/**
 * Runs cases as a command's flags say. It checks the input, and only then opens the output folder.
 *
 * @param title the heading of the report
 * @param folder the output folder
 * @param start what to do about earlier results in it
 * @param mostSteps the most steps to take in this process
 * @param fieldsEvery overrides the case's, unless it is null
 * @param checkpointEvery likewise
 * @param threads those of each rank
 * @param withReport whether to write reports
 * @param out takes the closing lines
 * @param err takes progress and warnings
 */
public record Runner(
        String title,
        Path folder,
        Plan.Start start,
        int mostSteps,
        @Nullable Integer fieldsEvery,
        @Nullable Integer checkpointEvery,
        int threads,
        boolean withReport,
        PrintWriter out,
        PrintWriter err) {
    /** Runs one case. */
    public void run(CaseFile flow) throws IOException {
        try (Simulation simulation = build(flow)) {
            if (!goesOn(simulation, folder)) {
                startAsCaseSays(simulation, flow);
            }
            new Run(simulation, plan(flow, title, folder, start, mostSteps), out, err, withReport).execute();
        }
    }

    /** Runs the case that a function reads for each of a sweep's assignments. */
    public void sweep(Sweep sweep, Function<String, CaseFile> cases) throws IOException {
        new SweepRun(this, sweep, cases).execute();
    }

    Simulation build(CaseFile flow) {
        Simulation simulation = flow.simulation()
                .settings(ResumedCase.compared(flow.settings()))
                .threads(threads)
                .build();
        try {
            flow.outputs().profiles().forEach(profile -> profile.check(simulation.field()));
            if (!flow.outputs().walls().isEmpty()) {
                WallShearField.check(simulation.field(), flow.outputs().walls());
            }
            return simulation;
        } catch (RuntimeException e) {
            simulation.close();
            throw e;
        }
    }

    /** Returns whether a run will go on from a checkpoint, and so needs no start. Collective. */
    boolean goesOn(Simulation simulation, Path in) throws IOException {
        return start == Plan.Start.RESUME && simulation.communicator().any(ResultFolder.hasCheckpoint(in));
    }

    static void startAsCaseSays(Simulation simulation, CaseFile flow) {
        Path from = flow.initialFlow();
        if (from != null) {
            try {
                simulation.startFrom(StartingFlow.read(from));
            } catch (InvalidInputException e) {
                throw new InvalidInputException("initial.from: " + e.getMessage(), e);
            }
        }
    }

    Plan plan(CaseFile flow, String heading, Path in, Plan.Start how, int steps) {
        return new Plan(
                heading,
                in,
                how,
                steps,
                fieldsEvery != null ? fieldsEvery : flow.fieldsEvery(),
                checkpointEvery != null ? checkpointEvery : flow.checkpointEvery(),
                flow.settings(),
                flow.outputs());
    }
}
