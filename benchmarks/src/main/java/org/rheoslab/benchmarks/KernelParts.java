package org.rheoslab.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.rheoslab.benchmarks.jmh.CoreLimits;

/** The parts that time the kernels. */
final class KernelParts {
    private static final List<Integer> DIMENSIONS = List.of(2, 3);

    private KernelParts() {}

    static void operator(Rig rig, Table table) {
        for (int dimension : DIMENSIONS) {
            table.attempt(() -> {
                Figures peer = rig.peers()
                        .dealII(dimension, side(rig, dimension), rig.sizes().seconds());
                Figures ours = bench(rig, rig.rheoslab(), dimension, "simd");
                if (ours.number("dofs") != peer.number("dofs")) {
                    throw new IOException(
                            "Rheoslab has " + ours.get("dofs") + " unknowns and deal.II " + peer.get("dofs"));
                }
                table.compare(
                        mesh(rig, dimension) + "million unknowns/s",
                        ours.number("dofs_per_second") / 1e6,
                        "deal.II, " + peer.get("lanes") + " lanes",
                        peer.number("dofs") / peer.number("wall_s_mean") / 1e6,
                        Target.atLeast(dimension == 2 ? 1.4 : 1.1));
                table.add(
                        mesh(rig, dimension) + "bytes allocated per application",
                        ours.number("bytes_allocated_per_application"),
                        Target.atMost(0));
            });
        }
    }

    static void roofline(Rig rig, Table table) throws IOException {
        double bandwidth = limit(rig, "readMemory");
        double peak = limit(rig, "multiplyAdd");
        for (int dimension : DIMENSIONS) {
            Figures ours = bench(rig, rig.rheoslab(), dimension, "simd");
            CellCost cost = new CellCost(dimension);
            double cellsPerSecond = Math.pow(side(rig, dimension), dimension) / ours.number("seconds_per_application");
            String mesh = mesh(rig, dimension);
            table.add(mesh + "bytes per cell, counted", cost.bytes(), Target.NONE);
            table.add(mesh + "flops per cell, counted", cost.flops(), Target.NONE);
            table.compare(
                    mesh + "GB/s", cellsPerSecond * cost.bytes() / 1e9, "reading memory", bandwidth / 1e9, Target.NONE);
            table.compare(
                    mesh + "Gflop/s",
                    cellsPerSecond * cost.flops() / 1e9,
                    "multiply-adds in registers",
                    peak / 1e9,
                    Target.NONE);
        }
    }

    static void jvms(Rig rig, Table table) {
        table.attempt(() -> variant(rig, table, "plain kernels", rig.rheoslab().withoutVectorModule(), "scalar"));
        Path home = rig.otherJdk();
        if (home == null) {
            table.note("No other JDK was measured; `--other-jdk` names one.");
        } else {
            Launcher other = rig.rheoslab()
                    .with("other-jdk", "JAVA_HOME", home.toAbsolutePath().toString());
            table.attempt(() -> variant(rig, table, "JDK " + Machine.javaVersion(home), other, "simd"));
        }
    }

    private static void variant(Rig rig, Table table, String name, Launcher launcher, String kernel)
            throws IOException {
        String usual = "SIMD, JDK " + System.getProperty("java.version");
        for (int dimension : DIMENSIONS) {
            table.compare(
                    name + ", " + mesh(rig, dimension) + "million unknowns/s",
                    bench(rig, launcher, dimension, kernel).number("dofs_per_second") / 1e6,
                    usual,
                    bench(rig, rig.rheoslab(), dimension, "simd").number("dofs_per_second") / 1e6,
                    Target.NONE);
        }
        Manufactured problem = Manufactured.mild(rig.sizes().side(64));
        Solve solve = launcher.solve(problem.command(), "--threads", 1);
        Solve reference = rig.rheoslab().solve(problem.command(), "--threads", 1);
        new Comparison(table, name + ", manufactured, " + problem + ": ", solve, usual, reference)
                .add("steps/s", run -> 1 / run.secondsPerStep(), Target.NONE);
    }

    private static Figures bench(Rig rig, Launcher launcher, int dimension, String kernel) throws IOException {
        Figures figures = launcher.benchOperator(
                dimension, side(rig, dimension), rig.sizes().seconds());
        if (!figures.get("kernel").getAsString().equals(kernel)) {
            throw new IOException("the kernels were " + figures.get("kernel") + ", not " + kernel);
        }
        return figures;
    }

    /** Returns the score, per second, of a benchmark in {@link CoreLimits}. */
    private static double limit(Rig rig, String benchmark) throws IOException {
        TimeValue time = TimeValue.milliseconds(Math.round(500 * rig.sizes().seconds()));
        OptionsBuilder options = new OptionsBuilder();
        options.include(CoreLimits.class.getName() + "." + benchmark)
                .warmupIterations(1)
                .warmupTime(time)
                .measurementIterations(1)
                .measurementTime(time)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        try {
            return new Runner(options).runSingle().getPrimaryResult().getScore();
        } catch (RunnerException e) {
            throw new IOException("JMH could not run " + benchmark + ": " + e.getMessage(), e);
        }
    }

    private static int side(Rig rig, int dimension) {
        return rig.sizes().side(dimension == 2 ? 256 : 32);
    }

    private static String mesh(Rig rig, int dimension) {
        return side(rig, dimension) + (dimension == 2 ? "²" : "³") + " cells: ";
    }
}
