package org.rheoslab.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.rheoslab.cli.casefile.CaseFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Solves the flow that a case file describes.",
        footer = "%nExample:%n  rheoslab run cases/dfg-2d-1.toml --set mesh.refine=2 --out results/finer")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class RunCommand implements Callable<Integer> {
    @Parameters(paramLabel = "CASE.toml", description = "The case file.")
    private Path file;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Change a key of the case, as in time.step=0.01; with no value, remove it.")
    private List<String> assignments = new ArrayList<>();

    @Mixin
    private RunOptions run;

    @Override
    public Integer call() throws IOException {
        CaseFile flow = CaseFile.read(file, assignments, run::warn);
        String name = String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
        run.run(name, flow.simulation(), flow.fieldsEvery(), flow.checkpointEvery(), flow.settings());
        return ExitCode.OK;
    }
}
