package org.rheoslab.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.rheoslab.cli.run.RankFailure;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.mpi.MpiException;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into one message and an exit status. */
final class Failures {
    private Failures() {}

    static int report(Throwable thrown, PrintWriter err) {
        Throwable fault = thrown instanceof RankFailure onSomeRanks ? onSomeRanks.record() : thrown;
        Throwable cause = fault instanceof UncheckedIOException ? fault.getCause() : fault;
        if (fault instanceof InvalidInputException) {
            return say(err, String.valueOf(fault.getMessage()), ExitCode.USAGE);
        } else if (fault instanceof SolveFailedException || fault instanceof MpiException) {
            return say(err, String.valueOf(fault.getMessage()), ExitCode.SOFTWARE);
        } else if (fault instanceof OutOfMemoryError) {
            return say(
                    err, "out of memory; use a coarser mesh, or set RHEOSLAB_JAVA_OPTS=-Xmx<size>", ExitCode.SOFTWARE);
        } else if (cause instanceof IOException write) {
            return say(err, "a write failed: " + describe(write), ExitCode.SOFTWARE);
        }
        // A fault of the program.
        fault.printStackTrace(err);
        err.flush();
        return ExitCode.SOFTWARE;
    }

    /** Returns a command's status, or a failure if what it printed was lost: print streams throw nothing. */
    static int checkOutput(ParseResult parsed, int status) {
        boolean lost = parsed.asCommandLineList().stream()
                        .anyMatch(line -> line.getOut().checkError())
                || System.out.checkError();
        return lost && status == ExitCode.OK
                ? say(
                        parsed.commandSpec().commandLine().getErr(),
                        "a write failed: standard output is full or closed",
                        ExitCode.SOFTWARE)
                : status;
    }

    static int misused(ParameterException fault) {
        CommandLine command = fault.getCommandLine();
        String hint = fault instanceof UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? "did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?"
                : "see " + command.getCommandSpec().qualifiedName() + " --help";
        return say(command.getErr(), fault.getMessage() + "; " + hint, ExitCode.USAGE);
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

    private static int say(PrintWriter err, String message, int status) {
        err.println("rheoslab: " + message);
        err.flush();
        return status;
    }
}
