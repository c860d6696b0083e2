package org.rheoslab.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.casefile.CaseFile;
import org.rheoslab.cli.run.Plan;
import org.rheoslab.cli.run.Run;
import org.rheoslab.cli.run.Runner;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.flow.Simulation;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of every solving command. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class RunOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder (results/NAME).")
    private @Nullable Path out;

    @Option(names = "--resume", description = "Go on from the newest checkpoint in the output folder.")
    private boolean resume;

    @Option(names = "--overwrite", description = "Replace earlier results in the output folder.")
    private boolean overwrite;

    @Option(names = "--no-report", description = "Write no report.html and no pictures.")
    private boolean noReport;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The number of threads of each rank (its share of the cores).")
    private @Nullable Integer threads;

    @Option(
            names = "--stop-after",
            paramLabel = "STEPS",
            description = "Stop, with a checkpoint, after so many further steps.")
    private int stopAfter = Integer.MAX_VALUE;

    @Option(
            names = "--output-every",
            paramLabel = "STEPS",
            description = "Steps from one VTU file to the next; 0 for the first and last alone.")
    private @Nullable Integer outputEvery;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "STEPS",
            description = "Steps from one checkpoint to the next (0: one a minute).")
    private @Nullable Integer checkpointEvery;

    void warn(String message) {
        Run.warn(command.commandLine().getErr(), message);
    }

    /** Runs a simulation that a command has built. Flags override the two given cadences. */
    void run(String name, Simulation.Builder builder, int fieldSteps, int checkpointSteps, Map<String, Object> settings)
            throws IOException {
        runner(name).run(new CaseFile(builder, fieldSteps, checkpointSteps, settings));
    }

    Runner runner(String name) {
        if (resume && overwrite) {
            throw new InvalidInputException("--resume and --overwrite contradict each other; give one");
        }
        CommandLine streams = command.commandLine();
        return new Runner(
                "Rheoslab: " + name,
                out != null ? out : Path.of("results", name),
                resume ? Plan.Start.RESUME : overwrite ? Plan.Start.OVERWRITE : Plan.Start.NEW,
                Require.atLeast("--stop-after", stopAfter, 0),
                outputEvery != null ? Require.atLeast("--output-every", outputEvery, 0) : null,
                checkpointEvery != null ? Require.atLeast("--checkpoint-every", checkpointEvery, 0) : null,
                threads != null ? threads : Communicator.world().processors(),
                !noReport,
                streams.getOut(),
                streams.getErr());
    }
}
