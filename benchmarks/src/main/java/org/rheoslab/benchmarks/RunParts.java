package org.rheoslab.benchmarks;

import java.io.IOException;
import java.util.List;

/** The parts that time the paper's two problems. They share the full manufactured run at 128 cells a side. */
final class RunParts {
    private static final Target SAME_ERROR = new Target(0.97, 1.03);
    private static final int CYLINDER_STEPS = 48;
    private static final int CYLINDER_TIMED_STEPS = 24;
    private static final int CUBE_STEPS = 2;
    private static final int CUBE_MEBIBYTES = 4096;
    private static final String CUBE_HEAP = "-Xmx3850m";

    private RunParts() {}

    static void fenicsx(Rig rig, Table table) {
        Sizes sizes = rig.sizes();
        table.attempt(() -> fenicsx(rig, table, Manufactured.mild(sizes.side(32)), Target.atLeast(1)));
        table.attempt(() -> fenicsx(rig, table, Manufactured.mild(sizes.side(64)), Target.atLeast(1)));
        table.attempt(() -> fenicsx(rig, table, mainProblem(rig), Target.atLeast(2)));
        table.attempt(() -> fenicsx(rig, table, Manufactured.severe(sizes.side(64)), Target.NONE));
    }

    static void breakdown(Rig rig, Table table) throws IOException {
        Solve solve = mainRun(rig, 1);
        double step = 1e3 * solve.secondsPerStep();
        double rest = step;
        for (String part :
                solve.summary().get("profile", "timers").getAsJsonObject().keySet()) {
            double own = 1e3 * solve.summary().number("profile", "timers", part, "self_seconds") / solve.steps();
            table.compare(part + ", ms a step", own, "the step", step, Target.NONE);
            rest -= own;
        }
        table.compare("outside these timers, ms a step", rest, "the step", step, Target.NONE);
        table.add("nonlinear iterations a step", solve.summary().number("nonlinear", "mean"), Target.NONE);
        table.add("V-cycles a step", solve.summary().number("cycles_per_step"), Target.NONE);
        table.note("The manufactured run with " + mainProblem(rig) + ". Each part leaves out the parts inside it.");
    }

    static void threads(Rig rig, Table table) {
        Target speedUp = Target.atLeast(1.7);
        table.attempt(
                () -> new Comparison(table, mainProblem(rig) + ": ", mainRun(rig, 2), "one thread", mainRun(rig, 1))
                        .add("steps/s", run -> 1 / run.secondsPerStep(), speedUp));
        table.attempt(() -> {
            int level = rig.sizes().cylinderLevel();
            List<String> cylinder = Launcher.words("cylinder", "--level", level, "--stop-after", CYLINDER_STEPS);
            Solve one = rig.rheoslab().solve(cylinder, "--threads", 1);
            Solve two = rig.rheoslab().solve(cylinder, "--threads", 2);
            new Comparison(table, "cylinder, level " + level + ": ", two, "one thread", one)
                    .add("steps/s", run -> 1 / run.secondsPerStep(CYLINDER_TIMED_STEPS), speedUp);
            table.note("The cylinder stops after " + CYLINDER_STEPS + " steps, and the last " + CYLINDER_TIMED_STEPS
                    + " count.");
        });
    }

    static void memory(Rig rig, Table table) {
        table.attempt(() -> {
            Solve solve = mainRun(rig, 1);
            int quarter = solve.steps() / 4;
            table.compare(
                    mainProblem(rig) + ": MiB",
                    solve.memory().peak(),
                    "FEniCSx",
                    rig.peers().fenicsx(mainProblem(rig)).number("peak_rss_mb"),
                    Target.atMost(1.0 / 3));
            table.compare(
                    "the same, up to step " + solve.steps() + ": MiB",
                    solve.memory().peakWithin(solve.steps()),
                    "up to step " + quarter,
                    solve.memory().peakWithin(quarter),
                    Target.atMost(1.05));
        });
        table.attempt(() -> cube(rig, table));
    }

    static void cycles(Rig rig, Table table) throws IOException {
        int few = rig.sizes().side(16);
        int many = rig.sizes().side(128);
        List<String> severe = Launcher.words("manufactured", "--p", 1.16, "--nu", 1e-3);
        Solve coarse = rig.rheoslab().solve(severe, "--cells", few);
        Solve fine = rig.rheoslab().solve(severe, "--cells", many);
        Comparison both = new Comparison(table, many + "² cells: ", fine, few + "² cells", coarse);
        both.add("V-cycles a step", run -> run.summary().number("cycles_per_step"), Target.atMost(1.3));
        both.add("nonlinear iterations a step", run -> run.summary().number("nonlinear", "mean"), Target.NONE);
        table.note("Full manufactured runs with nu = 0.001, and the default CIP and tolerance.");
    }

    private static void fenicsx(Rig rig, Table table, Manufactured problem, Target speed) throws IOException {
        Figures peer = rig.peers().fenicsx(problem);
        Solve solve = rig.rheoslab().solve(problem.command(), "--threads", 1);
        table.compare(
                problem + ": steps/s",
                1 / solve.secondsPerStep(),
                "FEniCSx",
                1 / peer.number("wall_s_per_step"),
                speed);
        table.compare(
                problem + ": error in Φ",
                solve.summary().number("errors", "natural_distance"),
                "FEniCSx",
                peer.number("error_phi"),
                SAME_ERROR);
        table.compare(
                problem + ": error in div v",
                solve.summary().number("errors", "divergence"),
                "FEniCSx",
                peer.number("error_div"),
                SAME_ERROR);
    }

    private static void cube(Rig rig, Table table) throws IOException {
        int side = rig.sizes().side(32);
        List<String> command = Launcher.words("manufactured", "--dim", 3, "--cells", side, "--stop-after", CUBE_STEPS);
        Launcher small = rig.rheoslab().with("small", "RHEOSLAB_JAVA_OPTS", CUBE_HEAP);
        table.add(
                side + "³ cells, " + CUBE_STEPS + " steps, with " + CUBE_HEAP + ": MiB",
                small.solve(command).memory().peak(),
                Target.atMost(CUBE_MEBIBYTES));
    }

    private static Manufactured mainProblem(Rig rig) {
        return Manufactured.mild(rig.sizes().side(128));
    }

    private static Solve mainRun(Rig rig, int threads) throws IOException {
        return rig.rheoslab().solve(mainProblem(rig).command(), "--threads", threads);
    }
}
