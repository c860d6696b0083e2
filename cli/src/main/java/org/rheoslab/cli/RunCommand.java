package org.rheoslab.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.casefile.CaseFile;
import org.rheoslab.cli.casefile.Sweep;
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

    @Option(
            names = "--sweep",
            paramLabel = "KEY=A,B,...",
            description = "Solve once for each value of a key, each from the last solution, and write sweep.csv.")
    private @Nullable String sweep;

    @Mixin
    private RunOptions run;

    @Override
    public Integer call() throws IOException {
        String name = String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
        Set<String> warned = new HashSet<>();
        Consumer<String> warnOnce = warning -> {
            if (warned.add(warning)) {
                run.warn(warning);
            }
        };
        if (sweep == null) {
            run.runner(name).run(CaseFile.read(file, assignments, warnOnce));
        } else {
            run.runner(name)
                    .sweep(Sweep.parse(sweep), swept -> CaseFile.read(file, assignments, List.of(swept), warnOnce));
        }
        return ExitCode.OK;
    }
}
