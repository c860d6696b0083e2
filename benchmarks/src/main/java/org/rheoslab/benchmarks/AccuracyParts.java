package org.rheoslab.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.rheoslab.cli.chart.Axis;
import org.rheoslab.cli.chart.LineChart;

/** The parts that time whole processes on one core, with default settings, until they have an answer of a known error. */
final class AccuracyParts {
    private static final Target MEMORY_ESTIMATE = new Target(0.75, 1.25);
    private static final double MEBIBYTE = 1 << 20;

    /** A case of {@code cases}, with the value in its head. */
    private record HardFlow(String name, String column, double value, double accuracy) {}

    private static final List<HardFlow> HARD = List.of(
            new HardFlow("cavity-re5000", "a.u", -0.4419, 0.03),
            new HardFlow("cavity-power-law", "lower.u", -0.1963, 0.06),
            new HardFlow("step-re800", "x7.u", 0.8845, 0.01),
            new HardFlow("thickening-cylinder", "c.x", 1.68775, 0.01),
            new HardFlow("bingham-cavity", "centre.u", -3.124e-5, 0.01));

    /** The times and errors of one code's runs. */
    private record Series(String code, List<Double> seconds, List<Double> errors) {
        Series(String code) {
            this(code, new ArrayList<>(), new ArrayList<>());
        }

        void add(double time, double error) {
            seconds.add(time);
            errors.add(error);
        }

        double lastSeconds() {
            return seconds.get(seconds.size() - 1);
        }

        double lastError() {
            return errors.get(errors.size() - 1);
        }

        void drawIn(LineChart chart) {
            if (!seconds.isEmpty()) {
                chart.markedLine(
                        code,
                        seconds.stream().mapToDouble(Double::doubleValue).toArray(),
                        errors.stream().mapToDouble(Double::doubleValue).toArray());
            }
        }
    }

    private AccuracyParts() {}

    static void accuracy(Rig rig, Table table) {
        for (RealFlow flow : RealFlow.ALL) {
            table.attempt(() -> accuracy(rig, table, flow));
        }
        table.note("FEniCSx's time leaves out its form compiler, and OpenFOAM's its meshing. Each flow has a chart.");
    }

    static void hard(Rig rig, Table table) throws IOException {
        RealFlow cavity = RealFlow.ALL.get(1);
        List<List<String>> runs = RealFlow.words(cavity.fenicsx(), rig.sizes().isFull());
        double allowed = rig.peers()
                .onOneCore(Peers.FENICSX_FLOW, cavity.name(), runs.get(runs.size() - 1))
                .number("cpu_s_total");
        for (HardFlow flow : rig.sizes().isFull() ? HARD : HARD.subList(0, 1)) {
            table.attempt(() -> {
                Solve solve = rig.rheoslab()
                        .onOneCore()
                        .solve("run", rig.checkout().resolve("cases/" + flow.name + ".toml"), "--no-report");
                table.compare(
                        flow.name + ": s", solve.seconds(), "FEniCSx on the Bingham cavity", allowed, Target.atMost(1));
                table.add(
                        flow.name + ": error",
                        Math.abs(solve.summary().number("quantities", flow.column) / flow.value - 1),
                        Target.atMost(flow.accuracy));
                addMemory(table, flow.name, solve);
            });
        }
    }

    static void threads(Rig rig, Table table) {
        for (RealFlow flow : RealFlow.ALL.subList(2, 4)) {
            table.attempt(() -> {
                List<List<String>> runs =
                        RealFlow.words(flow.ours(), rig.sizes().isFull());
                List<String> command = command(rig, flow, runs.get(runs.size() - 1));
                Solve one = rig.rheoslab().solve(command, "--threads", 1);
                Solve two = rig.rheoslab().solve(command, "--threads", 2);
                new Comparison(table, flow.name() + ": ", two, "one thread", one)
                        .add(
                                "solves an hour, with their set-up",
                                run -> 3600
                                        / (run.summary().number("seconds", "setup")
                                                + run.summary().number("seconds", "solve")),
                                Target.atLeast(1.7));
            });
        }
    }

    private static void accuracy(Rig rig, Table table, RealFlow flow) throws IOException {
        boolean all = rig.sizes().isFull();
        Series ours = new Series("Rheoslab");
        Series fenicsx =
                peer(rig, flow, "FEniCSx", Peers.FENICSX_FLOW, RealFlow.words(flow.fenicsx(), all), "cpu_s_total");
        Solve last = null;
        for (List<String> run : RealFlow.words(flow.ours(), all)) {
            last = rig.rheoslab().onOneCore().solve(command(rig, flow, run));
            ours.add(last.seconds(), flow.errorOf(last));
        }
        table.compare(
                flow.name() + ": solves an hour",
                3600 / ours.lastSeconds(),
                "FEniCSx",
                3600 / fenicsx.lastSeconds(),
                Target.atLeast(flow.speed()));
        table.add(flow.name() + ": error", ours.lastError(), Target.atMost(flow.accuracy()));
        table.add(flow.name() + ": FEniCSx's error", fenicsx.lastError(), Target.atMost(flow.accuracy()));
        addMemory(table, flow.name(), Objects.requireNonNull(last));
        Series adaptive = new Series("Rheoslab, adaptive");
        if (all && !flow.adaptive().isEmpty()) {
            table.attempt(() -> addAdaptive(rig, table, flow, adaptive, ours));
        }
        Series openFoam = peer(
                rig,
                flow,
                "OpenFOAM",
                Peers.OPENFOAM_FLOW,
                RealFlow.words(all ? flow.openFoam() : List.of(), all),
                "cpu_s");
        if (!openFoam.seconds.isEmpty()) {
            table.compare(flow.name() + ": s", ours.lastSeconds(), "OpenFOAM", openFoam.lastSeconds(), Target.NONE);
            table.add(flow.name() + ": OpenFOAM's error", openFoam.lastError(), Target.NONE);
        }
        LineChart chart = new LineChart(flow.name(), Axis.log("seconds on one core"), Axis.log("relative error"));
        List.of(ours, adaptive, fenicsx, openFoam).forEach(series -> series.drawIn(chart));
        Files.write(
                rig.out().resolve("accuracy-" + flow.name() + ".png"),
                chart.draw().png());
    }

    /** The time has all cycles and their estimates, whereas the uniform mesh is one that is known to be fine enough. */
    private static void addAdaptive(Rig rig, Table table, RealFlow flow, Series adaptive, Series uniform)
            throws IOException {
        List<String> run = Launcher.words(
                List.of(flow.adaptive().split(" ", -1)),
                "adapt.tolerance=" + flow.accuracy(),
                "adapt.quantities=" + flow.values().get(0).column());
        Solve solve = rig.rheoslab().onOneCore().solve(command(rig, flow, run));
        adaptive.add(solve.seconds(), flow.errorOf(solve));
        String name = flow.name() + ", adaptive: ";
        table.compare(name + "s", solve.seconds(), "the uniform mesh", uniform.lastSeconds(), Target.NONE);
        table.add(name + "unknowns", solve.unknowns(), Target.NONE);
        table.add(name + "error", adaptive.lastError(), Target.atMost(2 * flow.accuracy()));
        table.add(name + "estimate", solve.summary().number("adaptation", "error"), Target.atMost(flow.accuracy()));
    }

    private static Series peer(
            Rig rig, RealFlow flow, String code, String program, List<List<String>> runs, String time)
            throws IOException {
        Series series = new Series(code);
        for (List<String> run : runs) {
            Figures figures = rig.peers().onOneCore(program, flow.name(), run);
            series.add(figures.number(time), flow.errorOf(figures));
        }
        return series;
    }

    private static List<String> command(Rig rig, RealFlow flow, List<String> run) throws IOException {
        Path cases = rig.checkout().resolve("cases/peers");
        Path mesh = rig.cases().meshOf(cases.resolve(flow.geometry() + ".geo"), flow.dimension(), run.get(0));
        return Launcher.words(
                "run",
                cases.resolve(flow.name() + ".toml"),
                "--no-report",
                "--set",
                "mesh.file=" + mesh,
                run.stream()
                        .skip(1)
                        .flatMap(setting -> Stream.of("--set", setting))
                        .toList());
    }

    private static void addMemory(Table table, String name, Solve solve) throws IOException {
        table.compare(
                name + ": estimated heap, MiB",
                solve.summary().number("profile", "memory", "estimate") / MEBIBYTE,
                "its peak",
                solve.summary().number("profile", "memory", "peak") / MEBIBYTE,
                MEMORY_ESTIMATE);
    }
}
