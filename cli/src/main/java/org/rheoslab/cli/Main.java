package org.rheoslab.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.rheoslab.cli.fit.FitCommand;
import org.rheoslab.cli.study.StudyCommand;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.mpi.Mpi;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code rheoslab} command. */
@Command(
        name = "rheoslab",
        description = "Solves incompressible flow of shear-thinning and yield-stress fluids.",
        footer = "%nExample:%n  rheoslab run cases/shedding.toml",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:done", "1:the solve or a write failed", "2:bad input"},
        subcommands = {
            CylinderCommand.class,
            ManufacturedCommand.class,
            RunCommand.class,
            MeshCommand.class,
            FitCommand.class,
            StudyCommand.class,
            BenchCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Main {
    private static final Set<String> FOR_ONE_PROCESS = Set.of("mesh", "fit", "bench");

    private Main() {}

    /** Runs a command and exits with its status. */
    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        System.setProperty("java.util.logging.SimpleFormatter.format", "rheoslab: %5$s%n");
        AtomicBoolean begun = new AtomicBoolean();
        System.exit(Mpi.run(
                world -> {
                    begun.set(true);
                    return world.size() == 1 ? commandLine().execute(arguments) : executeAsRank(world, arguments);
                },
                fault -> {
                    int status = Failures.report(fault, commandLine().getErr());
                    return !begun.get() && printedHelp(arguments) ? ExitCode.OK : status;
                }));
    }

    /** Prints the help or the version if the arguments ask for it: neither needs an MPI library that works. */
    private static boolean printedHelp(String[] arguments) {
        try {
            return CommandLine.printHelpIfRequested(commandLine().parseArgs(arguments));
        } catch (CommandLine.ParameterException misuse) {
            return false;
        }
    }

    /** Returns the command line, ready to execute in this process. */
    public static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionStrategy(parsed -> Failures.checkOutput(parsed, new CommandLine.RunLast().execute(parsed)))
                .setParameterExceptionHandler((fault, arguments) -> Failures.misused(fault))
                .setExecutionExceptionHandler((fault, command, parsed) -> Failures.report(fault, command.getErr()));
    }

    /** Rank 0 speaks for all. A solve fails on all ranks at once; any other fault is thrown on, to end the others. */
    static int executeAsRank(Communicator world, String[] arguments) throws Exception {
        if (arguments.length > 0 && FOR_ONE_PROCESS.contains(arguments[0])) {
            throw new InvalidInputException(
                    arguments[0] + " runs on one process, not " + world.size() + "; start it without MPI");
        }
        CommandLine line = commandLine();
        if (world.rank() > 0) {
            line.setOut(new PrintWriter(Writer.nullWriter())).setErr(new PrintWriter(Writer.nullWriter()));
        }
        List<Exception> faults = new ArrayList<>();
        int status = line.setExecutionExceptionHandler((fault, command, parsed) -> {
                    faults.add(fault);
                    return ExitCode.SOFTWARE;
                })
                .execute(arguments);
        if (faults.isEmpty()) {
            return status;
        } else if (faults.get(0) instanceof SolveFailedException) {
            return Failures.report(faults.get(0), line.getErr());
        }
        throw faults.get(0);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"rheoslab " + Objects.requireNonNullElse(version, "(not built as a jar)")};
        }
    }
}
