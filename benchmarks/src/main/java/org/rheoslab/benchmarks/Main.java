package org.rheoslab.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code benchmarks/run}. */
@Command(
        name = "benchmarks/run",
        description = "Times Rheoslab beside its peers. Exits with 1 if a run failed, but not for a missed target.",
        footer = "%nExample:%n  benchmarks/run --only accuracy,operator",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public final class Main implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PEERS_FOLDER", arity = "0..1", description = "The peers' programs (benchmarks/peers).")
    private @Nullable Path givenPeers;

    @Option(names = "--only", split = ",", paramLabel = "NAME", description = "Of: ${COMPLETION-CANDIDATES}.")
    private Set<Part> only = EnumSet.allOf(Part.class);

    @Option(names = "--quick", description = "Tiny sizes, to check the command itself. Judges no target.")
    private boolean quick;

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder (results/benchmarks).")
    private Path out = Path.of("results", "benchmarks");

    @Option(names = "--other-jdk", paramLabel = "DIR", description = "The home of a second JDK, for the part jvms.")
    private @Nullable Path otherJdk;

    @Option(names = "--limit", paramLabel = "SECONDS", description = "Ends any one run after so long (600).")
    private int limit = 600;

    @Option(names = "--checkout", hidden = true, required = true)
    private Path checkout;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    @SuppressWarnings("UnusedVariable") // picocli reads it
    private boolean help;

    /** Runs the command, and exits with its status. */
    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Main()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        Path peers = givenPeers == null ? checkout.resolve("benchmarks/peers") : givenPeers;
        requireProgram(peers.resolve(Peers.DEAL_II), "PEERS_FOLDER");
        requireProgram(peers.resolve(Peers.FENICSX), "PEERS_FOLDER");
        if (otherJdk != null) {
            requireProgram(otherJdk.resolve("bin/java"), "--other-jdk");
        }
        if (limit < 1) {
            throw new ParameterException(spec.commandLine(), "--limit is " + limit + "; give 1 or more");
        }
        PrintWriter log = spec.commandLine().getErr();
        Processes processes = new Processes(out.resolve("runs"), Duration.ofSeconds(limit), log);
        Rig rig = new Rig(
                checkout,
                out,
                quick ? Sizes.QUICK : Sizes.FULL,
                new Launcher(checkout.resolve("rheoslab"), processes),
                new Peers(peers, processes),
                new Cases(processes),
                otherJdk);
        Report report = new Report(out);
        boolean failed = false;
        for (Part part : EnumSet.copyOf(only)) {
            log.println(part + ":");
            Table table = new Table(part.title(), Machine.describe(), !quick);
            table.attempt(() -> part.measure(rig, table));
            report.replace(part, table);
            failed |= table.hasFailures();
            spec.commandLine().getOut().println(table.toMarkdown());
        }
        return failed ? 1 : 0;
    }

    private void requireProgram(Path program, String argument) {
        if (!Files.isExecutable(program)) {
            throw new ParameterException(spec.commandLine(), program + " is not a program; check " + argument);
        }
    }
}
