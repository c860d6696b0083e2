package org.rheoslab.cli.study;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rheoslab.cli.chart.Axis;
import org.rheoslab.cli.chart.LineChart;
import org.rheoslab.cli.method.TangentKind;
import org.rheoslab.cli.study.Table.Row;
import org.rheoslab.flow.Simulation;
import org.rheoslab.nonlinear.law.PDelta;

/**
 * Unknowns solved per second by threads, on the two finest meshes within the limit. The paper prints no numbers for
 * its figure; it reports nearly ideal scaling, which is drawn beside ours.
 */
final class ScalingStudy implements Study {
    private static final PDelta LAW = new PDelta(1.25, 1e-5, 1e-3, 0);
    private static final int STEPS_TO_WARM_UP = 8;
    private static final int STEPS_TIMED = 16;

    @Override
    public int usualMostCells() {
        return 128 * 128;
    }

    @Override
    public void run(Scope scope) throws IOException {
        Table table = scope.table("scaling", List.of("cells", "threads"), Trial.columns("dofs_per_second"));
        int[] counts = IntStream.concat(
                        IntStream.iterate(1, n -> n < scope.threads(), n -> 2 * n), IntStream.of(scope.threads()))
                .toArray();
        LineChart chart = new LineChart("Strong scaling", Axis.log("threads"), Axis.log("unknowns solved per second"));
        int[] sides = scope.sides();
        for (int side : IntStream.of(sides).skip(Math.max(0, sides.length - 2)).toArray()) {
            for (int threads : counts) {
                table.row(List.of(side * side, threads), () -> compute(side, threads));
            }
            List<Row> rows = table.rows(row -> row.has("cells", side * side));
            double[] threads = Table.numbers(rows, "threads");
            double[] speeds = Table.numbers(rows, "dofs_per_second");
            chart.markedLine(side * side + " cells", threads, speeds);
            chart.line(
                    side * side + " cells, ideal",
                    threads,
                    Arrays.stream(threads).map(n -> n * speeds[0]).toArray());
        }
        scope.save("scaling", chart);
    }

    private static Map<String, Object> compute(int side, int threads) {
        try (Simulation simulation = Trial.manufactured(LAW, side, TangentKind.STRESS_VELOCITY, threads)
                .build()) {
            Map<String, Object> early = Trial.run(simulation, Math.min(STEPS_TO_WARM_UP, side));
            if (early.containsKey("reason")) {
                return early;
            }
            Map<String, Object> results = Trial.run(simulation, STEPS_TIMED);
            double steps = Trial.number(results, "steps") - Trial.number(early, "steps");
            double seconds = Trial.number(results, "seconds") - Trial.number(early, "seconds");
            results.put("dofs_per_second", Trial.number(results, "dofs") * steps / seconds);
            return results;
        }
    }
}
