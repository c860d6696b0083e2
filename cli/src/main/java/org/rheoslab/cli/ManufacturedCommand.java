package org.rheoslab.cli;

import static java.util.Map.entry;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.json.Json;
import org.rheoslab.cli.method.Method;
import org.rheoslab.examples.ManufacturedFlow;
import org.rheoslab.flow.Simulation;
import org.rheoslab.nonlinear.law.PDelta;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "manufactured",
        description = "Solves the convergence test of arXiv 2603.28706 and measures the errors.",
        footer = "%nExample:%n  rheoslab manufactured --cells 32 --p 1.25 --out results/cells-32")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ManufacturedCommand implements Callable<Integer> {
    @Option(names = "--cells", paramLabel = "N", description = "Cells on each side, an even number (16).")
    private int cells = 16;

    @Option(names = "--steps", paramLabel = "N", description = "The number of steps (twice the cells on a side).")
    private @Nullable Integer steps;

    @Option(names = "--dim", paramLabel = "D", description = "The dimension, 2 or 3 (2).")
    private int dimension = 2;

    @Mixin
    private PaperOptions paper = new PaperOptions(1.5, 1e-5, 1e-2);

    @Mixin
    private RunOptions run;

    @Override
    public Integer call() throws IOException {
        PDelta law = paper.law();
        Method method = paper.method();
        int count = steps != null ? steps : (int) Math.max(1, 2.0 * cells);
        Simulation.Builder simulation = new ManufacturedFlow(
                        dimension, law.p(), law.delta(), law.nu(), law.nuInfinity())
                .simulation(cells, count, method.discretization())
                .solver(method.solver());
        run.run(
                "manufactured",
                simulation,
                0,
                0,
                paper.settings(Json.object(entry("dim", dimension), entry("cells", cells), entry("steps", count))));
        return ExitCode.OK;
    }
}
