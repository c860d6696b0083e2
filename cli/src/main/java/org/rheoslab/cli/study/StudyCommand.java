package org.rheoslab.cli.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.chart.Axis;
import org.rheoslab.cli.chart.LineChart;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.text.AtomicFiles;
import org.rheoslab.examples.study.Chart;
import org.rheoslab.examples.study.Scope;
import org.rheoslab.examples.study.Study;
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
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "NAME", description = "convergence, iterations, profile, cylinder, refinement or scaling.")
    private String name = "";

    @Option(
            names = "--max-cells",
            paramLabel = "N",
            description =
                    "Leave out meshes of more cells (default: 256; cylinder 304; refinement 4096; scaling 16384).")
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
        Study study = Study.all().get(name.toLowerCase(Locale.ROOT));
        if (study == null) {
            throw new InvalidInputException("there is no study \"" + name + "\"; give one of "
                    + String.join(", ", Study.all().keySet()));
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
                spec.commandLine().getErr(),
                StudyCommand::paint));
        spec.commandLine().getOut().println("The results are in " + out);
        return 0;
    }

    private static void paint(Chart chart, Path file) throws IOException {
        LineChart drawn = new LineChart(chart.title(), axis(chart.x()), axis(chart.y()));
        for (Chart.Series series : chart.series()) {
            switch (series.style()) {
                case LINE -> drawn.line(series.name(), series.x(), series.y());
                case MARKERS -> drawn.markers(series.name(), series.x(), series.y());
                case MARKED_LINE -> drawn.markedLine(series.name(), series.x(), series.y());
            }
        }
        AtomicFiles.write(file, drawn.draw().png());
    }

    private static Axis axis(Chart.Axis axis) {
        return new Axis(axis.label(), axis.logarithmic());
    }
}
