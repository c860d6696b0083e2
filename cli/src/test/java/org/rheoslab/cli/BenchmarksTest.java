package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.rheoslab.cli.SharedCasesTest.assertRelative;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped cases against published values: two in full, and the three dear ones coarser and with wider margins. */
@Tag("validation")
class BenchmarksTest {
    @TempDir
    Path out;

    @Test
    void steadyCylinder() throws IOException {
        assertDfg2d1(solved("dfg-2d-1", ""));
    }

    @Test
    void cavity() throws IOException {
        Results results = solved("cavity", "");
        assertEquals(List.of(), results.warnings());
        assertRelative(-0.3885698, results.quantity("lower.u"), 5e-3);
        assertRelative(0.3769447, results.quantity("left.v"), 5e-3);
        assertRelative(-0.5270771, results.quantity("right.v"), 5e-3);
    }

    @Test
    void vortexShedding() throws IOException {
        Results results = solved("dfg-2d-2", "mesh.refine=1 solver.space_degree=2 time.step=0.025 time.end=6");
        Shedding settled = Shedding.after(5, results);
        assertRelative(0.30184, settled.strouhal(), 0.05);
        assertRelative((3.1643 + 3.2274) / 2, settled.meanDrag(), 0.05);
    }

    /** The expected values are those with mesh and step halved, from {@code docs/validation.md}. */
    @Test
    void theFirstFlowOfTheReadmeIsResolved() throws IOException {
        Results results = solved("shedding", "output.every=0");
        Shedding settled = Shedding.after(3, results);

        assertEquals(List.of(), results.warnings());
        assertRelative(2.8899, settled.meanDrag(), 0.02);
        assertRelative(1.0573, settled.liftAmplitude(), 0.02);
        assertRelative(0.31006, settled.strouhal(), 0.02);
    }

    @Test
    void swellingInflow() throws IOException {
        Results results = solved("dfg-2d-3", "solver.space_degree=2 time.step=0.1 time.end=4");
        assertRelative(2.950922, Arrays.stream(results.column("c.x")).max().orElseThrow(), 0.02);
    }

    @Test
    void cylinderInADuct() throws IOException {
        assertRelative(
                6.185333,
                solved("dfg-3d-1z", "mesh.refine=0 solver.space_degree=2").quantity("c.x"),
                0.05);
    }

    static void assertDfg2d1(Results results) throws IOException {
        assertEquals(List.of(), results.warnings());
        assertRelative(5.57953523, results.quantity("c.x"), 1e-4);
        assertRelative(0.01061895, results.quantity("c.y"), 1e-2);
        assertRelative(0.11752017, results.quantity("front.p") - results.quantity("back.p"), 1e-3);
    }

    private Results solved(String name, String assignments) {
        return Results.ofCase(Inputs.inCheckout("cases/" + name + ".toml"), out, assignments);
    }

    /** The figures of the whole periods after some time, from one upward zero crossing of the lift to another. */
    private record Shedding(double meanDrag, double liftAmplitude, double strouhal) {
        static Shedding after(double start, Results results) throws IOException {
            double[] time = results.column("time");
            double[] lift = results.column("c.y");
            int[] ups = IntStream.range(1, time.length)
                    .filter(i -> time[i] > start && lift[i - 1] < 0 && lift[i] >= 0)
                    .toArray();
            double[] crossings = IntStream.of(ups)
                    .mapToDouble(i -> time[i] - lift[i] * (time[i] - time[i - 1]) / (lift[i] - lift[i - 1]))
                    .toArray();
            int periods = ups.length - 1;
            DoubleSummaryStatistics lifts =
                    Arrays.stream(lift, ups[0], ups[periods]).summaryStatistics();
            return new Shedding(
                    Arrays.stream(results.column("c.x"), ups[0], ups[periods])
                            .average()
                            .orElseThrow(),
                    (lifts.getMax() - lifts.getMin()) / 2,
                    0.1 * periods / (crossings[periods] - crossings[0]));
        }
    }
}
