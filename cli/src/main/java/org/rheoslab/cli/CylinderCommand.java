package org.rheoslab.cli;

import static java.util.Map.entry;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.json.Json;
import org.rheoslab.cli.method.Method;
import org.rheoslab.examples.CylinderFlow;
import org.rheoslab.flow.Simulation;
import org.rheoslab.nonlinear.law.PDelta;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "cylinder",
        description = "Solves the shear-thinning flow round a cylinder of arXiv 2603.28706, from rest.",
        footer = "%nExample:%n  rheoslab cylinder --level 2 --out results/level-2")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class CylinderCommand implements Callable<Integer> {
    /** An eighth of the 848 steps of level 1: four frames to a period of the shedding. */
    private static final int FRAMES = 106;

    @Option(
            names = "--level",
            paramLabel = "N",
            description = "Refinements of the coarse mesh; level 1 has 304 cells (1).")
    private int level = 1;

    @Option(names = "--end", paramLabel = "T", description = "The end time (8).")
    private double end = 8;

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "The number of steps (as many as the paper's step length needs).")
    private @Nullable Integer steps;

    @Mixin
    private PaperOptions paper = new PaperOptions(CylinderFlow.P, CylinderFlow.DELTA, CylinderFlow.NU);

    @Mixin
    private RunOptions run;

    @Override
    public Integer call() throws IOException {
        PDelta law = paper.law();
        Method method = paper.method();
        int count = steps != null ? steps : CylinderFlow.paperSteps(level, end);
        Simulation.Builder simulation = new CylinderFlow(law.p(), law.delta(), law.nu(), law.nuInfinity())
                .simulation(level, end, count, method.discretization())
                .solver(method.solver());
        run.run(
                "cylinder",
                simulation,
                Math.max(1, count / FRAMES),
                0,
                paper.settings(Json.object(entry("level", level), entry("end", end), entry("steps", count))));
        return ExitCode.OK;
    }
}
