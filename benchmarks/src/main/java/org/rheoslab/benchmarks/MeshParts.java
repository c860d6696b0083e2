package org.rheoslab.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.rheoslab.benchmarks.Cases.Time;

/** The parts that vary the mesh. */
final class MeshParts {
    private static final Target LINEAR = Target.atMost(1.3);
    private static final int GROWTH_STEPS = 9;
    private static final int GROWTH_TIMED_STEPS = 6;
    private static final int UNSTEADY_TIMED_STEPS = 4;

    private MeshParts() {}

    static void growth(Rig rig, Table table) {
        table.attempt(() -> growthOfSteps(rig, table));
        table.attempt(() -> growthOfInputAndOutput(rig, table));
    }

    static void imported(Rig rig, Table table) {
        table.attempt(() -> imported(rig, table, 50_000, rig.sizes().sides(224, 224)));
        table.attempt(() -> imported(rig, table, 10_000, rig.sizes().sides(24, 20, 20)));
        table.note("All cores. An unsteady figure is the mean of the last " + UNSTEADY_TIMED_STEPS + " steps.");
    }

    static void robustness(Rig rig, Table table) {
        for (int side : rig.sizes().sides(64, 256)) {
            table.attempt(() -> cavity(rig, table, side));
        }
        table.attempt(() -> stretched(rig, table));
    }

    private static void growthOfSteps(Rig rig, Table table) throws IOException {
        Manufactured small = Manufactured.mild(rig.sizes().side(128));
        Manufactured large = Manufactured.mild(rig.sizes().side(512));
        Solve base = rig.rheoslab().solve(small.command(), "--threads", 2, "--stop-after", GROWTH_STEPS);
        Solve solve = rig.rheoslab().solve(large.command(), "--threads", 2, "--stop-after", GROWTH_STEPS);
        String against = small.cells() + "² cells";
        Comparison both = new Comparison(table, large.cells() + "² cells: ", solve, against, base);
        both.add(
                "ns per unknown and step",
                run -> 1e9 * run.secondsPerStep(GROWTH_TIMED_STEPS) / run.unknowns(),
                LINEAR);
        both.add("V-cycles a step", run -> run.cyclesPerStep(GROWTH_TIMED_STEPS), Target.NONE);
        both.add("peak bytes per unknown", run -> run.memory().peak() * (1 << 20) / run.unknowns(), LINEAR);
        both.add("ns per unknown of a multigrid set-up", MeshParts::multigridSetUp, LINEAR);
        table.note("Two threads. Both manufactured runs stop after " + GROWTH_STEPS + " steps, and the last "
                + GROWTH_TIMED_STEPS + " count.");
    }

    private static double multigridSetUp(Solve run) throws IOException {
        Figures timer = new Figures(
                run.summary().get("profile", "timers", "multigrid set-up").getAsJsonObject());
        return 1e9 * timer.number("seconds") / timer.number("calls") / run.unknowns();
    }

    private static void growthOfInputAndOutput(Rig rig, Table table) throws IOException {
        double startUp =
                rig.rheoslab().describeMesh(rig.cases().unstructured(2, 12)).seconds();
        Path small = rig.cases().unstructured(2, rig.sizes().cells(25_000));
        Path large = rig.cases().unstructured(2, rig.sizes().cells(250_000));
        double smallReading = rig.rheoslab().describeMesh(small).seconds() - startUp;
        double largeReading = rig.rheoslab().describeMesh(large).seconds() - startUp;
        Solve base = rig.rheoslab().solve("run", rig.cases().flowOn(small, 2, Time.UNSTEADY), "--stop-after", 0);
        Solve solve = rig.rheoslab().solve("run", rig.cases().flowOn(large, 2, Time.UNSTEADY), "--stop-after", 0);
        String prefix = solve.cells() + " Gmsh cells: ";
        String against = base.cells() + " cells";
        table.compare(
                prefix + "µs per cell to read",
                1e6 * largeReading / solve.cells(),
                against,
                1e6 * smallReading / base.cells(),
                LINEAR);
        Comparison both = new Comparison(table, prefix, solve, against, base);
        both.add("µs per cell to set up", run -> 1e6 * run.summary().number("seconds", "setup") / run.cells(), LINEAR);
        both.add("µs per cell to write", run -> 1e6 * run.summary().number("seconds", "output") / run.cells(), LINEAR);
    }

    private static void imported(Rig rig, Table table, int cells, List<Integer> sides) throws IOException {
        int dimension = sides.size();
        Path mesh = rig.cases().unstructured(dimension, rig.sizes().cells(cells));
        for (Time time : Time.values()) {
            table.attempt(() -> {
                Solve box = rig.rheoslab().solve("run", rig.cases().flowOnBox(sides, time));
                Solve solve = rig.rheoslab().solve("run", rig.cases().flowOn(mesh, dimension, time));
                int last = time == Time.STEADY ? 1 : UNSTEADY_TIMED_STEPS;
                String prefix = dimension + "D, " + solve.cells() + " cells, " + time + ": ";
                Comparison both = new Comparison(table, prefix, solve, "refined box, " + box.cells() + " cells", box);
                both.add("µs per unknown", run -> 1e6 * run.secondsPerStep(last) / run.unknowns(), Target.atMost(3));
                both.add("V-cycles", run -> run.cyclesPerStep(last), Target.NONE);
            });
        }
    }

    private static void cavity(Rig rig, Table table, int side) throws IOException {
        Solve solve = rig.rheoslab()
                .solve(
                        "run",
                        rig.checkout().resolve("cases/cavity.toml"),
                        List.of("--set", "mesh.box.cells=[" + side + "," + side + "]"),
                        List.of("--set", "mesh.refine=0"),
                        List.of("--set", "solver.linear=multigrid"),
                        List.of("--set", "solver.space_degree=2"));
        table.add(
                "cavity at Re 1000, " + side + "² cells: FGMRES iterations a solve",
                solve.summary().number("linear", "mean"),
                Target.atMost(20));
    }

    private static void stretched(Rig rig, Table table) throws IOException {
        int side = rig.sizes().side(64);
        Path layered = rig.cases().layered(side, 50);
        double aspect =
                Figures.parse(rig.rheoslab().describeMesh(layered).text()).number("quality", "greatest_aspect_ratio");
        Solve even = rig.rheoslab().solve("run", rig.cases().flowOn(rig.cases().layered(side, 1), 2, Time.STEADY));
        Solve solve = rig.rheoslab().solve("run", rig.cases().flowOn(layered, 2, Time.STEADY));
        new Comparison(
                        table,
                        side + "² cells, stretched " + Table.format(aspect) + " to 1: ",
                        solve,
                        "even cells",
                        even)
                .add("FGMRES iterations a solve", run -> run.summary().number("linear", "mean"), Target.atMost(2));
    }
}
