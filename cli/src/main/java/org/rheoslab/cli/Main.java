package org.rheoslab.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.Objects;
import org.rheoslab.cli.fit.FitCommand;
import org.rheoslab.cli.study.StudyCommand;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.solver.SolveFailedException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code rheoslab} command. Turns what its subcommands throw into one message and an exit status. */
@Command(
        name = "rheoslab",
        description = "Solves incompressible flow of shear-thinning and yield-stress fluids.",
        footer = "%nExample:%n  rheoslab cylinder --out results/cylinder",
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
    private Main() {}

    /** Runs a command and exits with its status. */
    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        System.setProperty("java.util.logging.SimpleFormatter.format", "rheoslab: %5$s%n");
        System.exit(commandLine().execute(arguments));
    }

    /** Returns the command line, ready to execute in this process. */
    public static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((fault, arguments) -> misused(fault))
                .setExecutionStrategy(parsed -> {
                    try {
                        return new CommandLine.RunLast().execute(parsed);
                    } catch (OutOfMemoryError e) {
                        return say(
                                parsed.commandSpec().commandLine(),
                                "out of memory; use a coarser mesh, or set RHEOSLAB_JAVA_OPTS=-Xmx<size>",
                                ExitCode.SOFTWARE);
                    }
                })
                .setExecutionExceptionHandler((fault, command, parsed) -> failed(fault, command));
    }

    private static int misused(ParameterException fault) {
        CommandLine command = fault.getCommandLine();
        String hint = fault instanceof UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? "did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?"
                : "see " + command.getCommandSpec().qualifiedName() + " --help";
        return say(command, fault.getMessage() + "; " + hint, ExitCode.USAGE);
    }

    private static int failed(Exception fault, CommandLine command) throws Exception {
        if (fault instanceof InvalidInputException) {
            return say(command, String.valueOf(fault.getMessage()), ExitCode.USAGE);
        } else if (fault instanceof SolveFailedException) {
            return say(command, String.valueOf(fault.getMessage()), ExitCode.SOFTWARE);
        }
        Throwable cause = fault instanceof UncheckedIOException ? fault.getCause() : fault;
        if (cause instanceof IOException write) {
            return say(command, "a write failed: " + describe(write), ExitCode.SOFTWARE);
        }
        // A fault of the program: picocli prints the stack trace and gives status 1.
        throw fault;
    }

    /** These exceptions' messages hold the path alone. */
    private static String describe(IOException fault) {
        if (fault instanceof NoSuchFileException) {
            return fault.getMessage() + ": no such file or folder";
        } else if (fault instanceof AccessDeniedException) {
            return fault.getMessage() + ": permission denied";
        } else if (fault instanceof FileAlreadyExistsException) {
            return fault.getMessage() + ": a file is in the way";
        }
        return Objects.requireNonNullElse(fault.getMessage(), fault.toString());
    }

    private static int say(CommandLine command, String message, int status) {
        command.getErr().println("rheoslab: " + message);
        command.getErr().flush();
        return status;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"rheoslab " + Objects.requireNonNullElse(version, "(not built as a jar)")};
        }
    }
}
