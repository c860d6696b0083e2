package org.rheoslab.cli.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code rheoslab study}. */
@Command(
        name = "study",
        description = {
            "Computes a table or figure of the paper, as CSV and charts.",
            "Finished rows are kept, so the same command goes on after a stop. A failed solve is recorded as a row."
        },
        footer = "%nExample:%n  rheoslab study convergence --max-cells 4096")
public final class StudyCommand implements Callable<Integer> {
    private static final Map<String, Study> STUDIES = new TreeMap<>(Map.of(
            "convergence", new ConvergenceStudy(),
            "iterations", new IterationStudy(),
            "profile", new ProfileStudy(),
            "cylinder", new CylinderStudy(),
            "scaling", new ScalingStudy()));

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "NAME", description = "convergence, iterations, profile, cylinder or scaling.")
    private String name = "";

    @Option(
            names = "--max-cells",
            paramLabel = "N",
            description = "Leave out meshes of more cells (default: 256; cylinder 304; scaling 16384).")
    private @Nullable Integer mostCells;

    @Option(
            names = "--full-cells",
            paramLabel = "N",
            description = "In iterations and cylinder, run only some steps on meshes of more cells (default: 4864).")
    private int mostCellsInFull = 4864;

    @Option(
            names = "--compare-cells",
            paramLabel = "N",
            description =
                    "Run only the default solver on meshes of more cells (default: iterations 4096, profile 256, cylinder 1216).")
    private @Nullable Integer mostCellsCompared;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results (default: results/study-NAME).")
    private @Nullable Path folder;

    @Option(names = "--threads", paramLabel = "N", description = "Threads; in scaling, the most (default: all cores).")
    private @Nullable Integer threads;

    /** Creates the command with its defaults. */
    public StudyCommand() {}

    @Override
    public Integer call() throws IOException {
        Study study = STUDIES.get(name.toLowerCase(Locale.ROOT));
        if (study == null) {
            throw new InvalidInputException("there is no study \"" + name + "\"; give one of "
                    + String.join(", ", List.copyOf(STUDIES.keySet())));
        }
        if (Communicator.world().size() > 1 && !study.takesRanks()) {
            throw new InvalidInputException("the study " + name + " runs on one process; start it without MPI");
        }
        Path out = folder == null ? Path.of("results", "study-" + name) : folder;
        study.run(new Scope(
                out,
                Require.atLeast("--max-cells", mostCells == null ? study.usualMostCells() : mostCells, 16),
                Require.atLeast("--full-cells", mostCellsInFull, 0),
                Require.atLeast(
                        "--compare-cells",
                        mostCellsCompared == null ? study.usualMostCellsCompared() : mostCellsCompared,
                        0),
                Require.inRange(
                        "--threads",
                        threads != null ? threads : Communicator.world().processors(),
                        1,
                        4096),
                spec.commandLine().getErr()));
        spec.commandLine().getOut().println("The results are in " + out);
        return 0;
    }
}
