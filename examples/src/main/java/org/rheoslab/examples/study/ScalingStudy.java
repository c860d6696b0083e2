package org.rheoslab.examples.study;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Timers;
import org.rheoslab.examples.ManufacturedFlow;
import org.rheoslab.examples.study.Chart.Axis;
import org.rheoslab.examples.study.Table.Row;
import org.rheoslab.flow.Schedule;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.Discretization;

/**
 * Unknowns solved per second by ranks and threads, on the two finest meshes within the limit, and the messages that it
 * takes. Each run adds the rows of the ranks that it was started on. The paper prints no numbers for its figure; it
 * reports nearly ideal scaling, which is drawn beside ours.
 */
final class ScalingStudy implements Study {
    private static final ManufacturedFlow FLOW = new ManufacturedFlow(2, 1.25, 1e-5, 1e-3, 0);
    private static final int STEPS_TO_WARM_UP = 8;
    private static final int STEPS_TIMED = 16;
    private static final int[] MODELLED_RANKS = {1, 2, 4, 8, 16, 32, 64, 125, 250, 500, 1000};
    private static final int STRONG_SIDE = 2048;

    @Override
    public int usualMostCells() {
        return 128 * 128;
    }

    @Override
    public boolean takesRanks() {
        return true;
    }

    @Override
    public void run(Scope scope) throws IOException {
        Table table = scope.table(
                "scaling",
                List.of("cells", "ranks", "threads"),
                Trial.columns(
                        "dofs_per_second",
                        "live_heap_mib",
                        "seconds_per_cycle",
                        "coarse_seconds_per_cycle",
                        "coarsest_side",
                        "messages_per_cycle",
                        "model_messages_per_cycle",
                        "bytes_per_cycle",
                        "model_bytes_per_cycle",
                        "reductions_per_cycle",
                        "reduced_bytes_per_cycle"));
        int[] counts = IntStream.concat(
                        IntStream.iterate(1, n -> n < scope.threads(), n -> 2 * n), IntStream.of(scope.threads()))
                .toArray();
        int[] all = scope.sides();
        int[] sides = Arrays.copyOfRange(all, Math.max(0, all.length - 2), all.length);
        for (int side : sides) {
            for (int threads : counts) {
                table.row(List.of(side * side, Communicator.world().size(), threads), () -> compute(side, threads));
            }
        }
        if (Communicator.world().rank() == 0) {
            draw(table, sides, scope);
            int finest = sides[sides.length - 1];
            for (Row alone : table.rows(row -> isAlone(row) && row.has("cells", finest * finest))) {
                project(alone, scope);
            }
        }
    }

    private static boolean isAlone(Row row) {
        return row.has("ranks", 1) && row.has("threads", 1) && row.succeeded();
    }

    private static Map<String, Object> compute(int side, int threads) {
        CountingCommunicator world = new CountingCommunicator(Communicator.world());
        try (Simulation simulation = Simulation.builder(FLOW.problem(side))
                .schedule(Schedule.fixed(1, 0.5 / side).withoutRetries())
                .discretization(Discretization.defaults().withDirichlet(Discretization.Dirichlet.NITSCHE))
                .solver(Trial.MULTIGRID)
                .threads(threads)
                .communicator(world)
                .build()) {
            Map<String, Object> early = Trial.run(simulation, Math.min(STEPS_TO_WARM_UP, side));
            if (early.containsKey("reason")) {
                return early;
            }
            world.takePer(1);
            double cyclesBefore = calls(simulation, "coarse solve");
            double coarseBefore = coarseSeconds(simulation);
            Map<String, Object> results = Trial.run(simulation, STEPS_TIMED);
            double cycles = calls(simulation, "coarse solve") - cyclesBefore;
            double steps = Trial.number(results, "steps") - Trial.number(early, "steps");
            double seconds = Trial.number(results, "seconds") - Trial.number(early, "seconds");
            // Every level has a transfer down and one up.
            double levels = Math.rint(calls(simulation, "transfers") / calls(simulation, "coarse solve") / 2);
            double coarsestSide = side / Math.pow(2, levels - 1);
            Traffic counted = world.takePer(cycles);
            Traffic modelled = new ScalingModel(0, 0, coarsestSide, 0, 0).traffic(side, world.size());
            results.put("live_heap_mib", world.max(liveMebibytes()));
            results.putAll(Map.of(
                    "dofs_per_second", Trial.number(results, "dofs") * steps / seconds,
                    "seconds_per_cycle", seconds / cycles,
                    "coarse_seconds_per_cycle", (coarseSeconds(simulation) - coarseBefore) / cycles,
                    "coarsest_side", coarsestSide,
                    "messages_per_cycle", counted.messages(),
                    "model_messages_per_cycle", modelled.messages(),
                    "bytes_per_cycle", counted.bytes(),
                    "model_bytes_per_cycle", modelled.bytes(),
                    "reductions_per_cycle", counted.reductions(),
                    "reduced_bytes_per_cycle", counted.reducedBytes()));
            return results;
        }
    }

    private static double liveMebibytes() {
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        return (double) memory.getHeapMemoryUsage().getUsed() / (1 << 20);
    }

    private static double calls(Simulation simulation, String part) {
        return totals(simulation, part).mapToDouble(Timers.Total::count).sum();
    }

    private static double coarseSeconds(Simulation simulation) {
        return totals(simulation, "coarse solve", "coarse factorization")
                .mapToDouble(Timers.Total::seconds)
                .sum();
    }

    private static Stream<Timers.Total> totals(Simulation simulation, String... parts) {
        return simulation.timers().totals().stream()
                .filter(total -> List.of(parts).contains(total.name()));
    }

    private static void draw(Table table, int[] sides, Scope scope) throws IOException {
        Chart chart =
                new Chart("Strong scaling", Axis.log("ranks times threads"), Axis.log("unknowns solved per second"));
        for (int side : sides) {
            List<Row> rows = table.rows(row -> row.has("cells", side * side)).stream()
                    .sorted(Comparator.comparingDouble(ScalingStudy::cores))
                    .toList();
            for (String single : List.of("ranks", "threads")) {
                List<Row> line = rows.stream().filter(row -> row.has(single, 1)).toList();
                chart.markedLine(
                        side * side + " cells, by " + (single.equals("ranks") ? "threads" : "ranks"),
                        line.stream().mapToDouble(ScalingStudy::cores).toArray(),
                        Table.numbers(line, "dofs_per_second"));
            }
            double[] cores = rows.stream().mapToDouble(ScalingStudy::cores).toArray();
            double perCore = rows.get(0).number("dofs_per_second") / cores[0];
            chart.line(
                    side * side + " cells, ideal",
                    cores,
                    Arrays.stream(cores).map(n -> n * perCore).toArray());
        }
        scope.save("scaling", chart);
    }

    private static double cores(Row row) {
        return row.number("ranks") * row.number("threads");
    }

    /** Writes the model's efficiencies, on a fixed large mesh and with the row's cells on every rank. */
    private static void project(Row alone, Scope scope) throws IOException {
        double cells = alone.number("cells");
        double coarse = alone.number("coarse_seconds_per_cycle");
        ScalingModel model = new ScalingModel(
                (alone.number("seconds_per_cycle") - coarse) / cells,
                coarse,
                alone.number("coarsest_side"),
                alone.number("reductions_per_cycle"),
                alone.number("reduced_bytes_per_cycle"));
        double[] strong = Arrays.stream(MODELLED_RANKS)
                .mapToDouble(n -> model.seconds(STRONG_SIDE, 1) / (n * model.seconds(STRONG_SIDE, n)))
                .toArray();
        double[] weak = Arrays.stream(MODELLED_RANKS)
                .mapToDouble(n -> model.seconds(Math.sqrt(cells), 1) / model.seconds(Math.sqrt(cells * n), n))
                .toArray();
        Table.write(
                scope.folder().resolve("model.csv"),
                List.of("ranks", "strong_efficiency", "weak_efficiency"),
                IntStream.range(0, strong.length)
                        .<List<?>>mapToObj(i -> List.of(MODELLED_RANKS[i], strong[i], weak[i]))
                        .toList());
        double[] ranks = Arrays.stream(MODELLED_RANKS).asDoubleStream().toArray();
        scope.save(
                "model",
                new Chart("A model, not a measurement", Axis.log("ranks"), Axis.linear("parallel efficiency"))
                        .markedLine("strong, " + STRONG_SIDE + " cells a side", ranks, strong)
                        .markedLine("weak, " + (long) cells + " cells a rank", ranks, weak));
    }
}
